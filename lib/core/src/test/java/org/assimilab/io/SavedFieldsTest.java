package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.io.FieldFileTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.space.Field;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fields come back as they were saved. environment/tests/test_xarray.py opens them in Python. */
class SavedFieldsTest {
  private static final LocalDateTime START = LocalDateTime.of(1995, 3, 18, 0, 0);
  private static final Space GLOBE =
      Space.latLon(new double[] {60, 0, -60}, new double[] {90, 180, -90, 0})
          .variables("θ", "u")
          .levels("pressure", "hPa", 850, 500)
          .surface("lat")
          .units("K", "m/s", "psu")
          .without(place -> place.y() == 0 && place.x() == 180);

  @TempDir Path folder;

  static Stream<Space> spaces() {
    double[] three = {1, 5, 2};
    return Stream.of(
        GLOBE,
        Space.rectangle(4, 7).periodicX().periodicY().spacing(0.1, LengthUnit.KM),
        Space.rectangle(4, 4)
            .periodicY()
            .spacing(1 / 3.0)
            .variables("time", "mask")
            .levels("z", "", 0),
        Space.rectangle(new double[] {9, 4, 0}, new double[] {1, 2}).in(LengthUnit.METRES),
        Space.rectangle(1, 3).without(place -> place.x() == 1),
        Space.ring(5).variables("a", "b"),
        Space.latLon(new double[][] {{1, 2}, {3, 4}}, new double[][] {{179, -179}, {178, -178}})
            .without(place -> place.y() == 3),
        Space.latLon(new double[] {0, 1}, new double[] {0, 180, 360}),
        Space.latLonPoints(three, new double[] {350, -10, 0}).levels("depth", "m", 0, 10),
        Space.points(three),
        Space.points(three, three, three, three).without(place -> place.x() == 5));
  }

  private static Field random(Space space, long seed) {
    return space.field(new SplittableRandom(seed).doubles(space.size()).toArray());
  }

  private DataFile saved(ResultFile results) {
    results.save(folder.resolve("saved.nc"));
    return DataFile.of(folder.resolve("saved.nc"));
  }

  @ParameterizedTest
  @MethodSource("spaces")
  void aFieldComesBackOnAnEqualSpaceEvenWithGaps(Space space) {
    Field field = random(space, 1).map(value -> value < 0.3 ? Double.NaN : value);
    Field back = saved(ResultFile.of(field)).field();
    assertThat(back.space()).isEqualTo(space).hasSameHashCodeAs(space);
    assertThat(back.values()).containsExactly(field.values());
    Field named = saved(ResultFile.of(2.5, Map.of("mean", field, "other", field))).field("mean");
    assertThat(named.space()).isEqualTo(space);
  }

  @Test
  void aRunKeepsItsGridDatesAndScores() {
    Model model = Lorenz96.standard().on(Space.rectangle(4, 5).periodicX().variables("h", "u"));
    Run run =
        Twin.of(model)
            .observe(Observations.all().every(0.05).noise(1.0))
            .cycles(3)
            .seed(1)
            .assimilate(Etkf.members(5));
    DataFile file = saved(ResultFile.of(run).startingAt(START, Duration.ofDays(5)));
    FieldSeries analyses = file.fields("analysis");
    assertThat(analyses.space()).isEqualTo(model.space().orElseThrow());
    assertThat(analyses.trajectory().states()).isDeepEqualTo(run.analyses().states());
    assertThat(analyses.label(2)).isEqualTo("1995-03-18T18:00:00");
    assertThat(analyses.attributes()).containsEntry("format_version", "2");
    assertThat(file.fields("truth_u", "analysis_u").space().variables())
        .containsExactly("truth_u", "analysis_u");
    assertThat(file.columns("analysis_rmse").read().values("analysis_rmse"))
        .containsExactly(run.errors());
    Trajectory back = saved(ResultFile.of(run.forecasts())).fields().trajectory();
    assertThat(back.times()).containsExactly(run.times());
    assertThat(back.space()).isEqualTo(model.space());
  }

  @Test
  void aRingIsSavedAsIfItHadNoSpace() throws IOException {
    Trajectory ring = Lorenz96.standard().trajectory(random(Space.ring(40), 1).values(), 2);
    assertThat(saved(ResultFile.of(ring)).attributes()).containsEntry("format_version", "1");
    byte[] bytes = Files.readAllBytes(folder.resolve("saved.nc"));
    saved(ResultFile.of(Trajectory.of(ring.times(), ring.states())));
    assertThat(folder.resolve("saved.nc")).hasBinaryContent(bytes);
  }

  @Test
  void filesOfOneTimeEachOpenTogether() {
    for (int k : new int[] {10, 2, 4}) {
      Field spread = random(GLOBE, -k).variable("u").level(1);
      ResultFile.of(k, Map.of("analysis", random(GLOBE, k), "spread", spread))
          .startingAt(START, Duration.ofHours(6))
          .save(folder.resolve("cycle-" + k + ".nc"));
    }
    DataFile all = DataFile.matching(folder, "cycle-*.nc");
    assertThat(all.fields("analysis").field("1995-03-20 12:00").values())
        .containsExactly(random(GLOBE, 10).values());
    assertThat(all.fields("spread").times()).containsExactly(0, 0.5, 2);
    assertThat(saved(ResultFile.of(all.fields("spread"))).fields().label(1))
        .isEqualTo("1995-03-19");
  }

  @Test
  void whatCannotBeSavedIsRefused() {
    Field field = random(GLOBE, 1);
    assertRefused(
        () -> ResultFile.of(0, Map.of("a", field, "b", random(GLOBE.unmasked(), 1))),
        "\"a\"",
        "\"b\"");
    assertRefused(() -> ResultFile.of(0, Map.of()), "number of fields");
    assertRefused(() -> ResultFile.of(field).startingAt(START, Duration.ofDays(1)), "no times");
    assertRefused(
        () -> ResultFile.of(0, Map.of("a", field)).startingAt(START, Duration.ZERO),
        "unit of time");
  }

  @Test
  void theSampleOfVersion2Opens() {
    FieldSeries sample = DataFile.of("src/test/resources/formats/0.2/fields.nc").fields("analysis");
    assertThat(sample.space()).isEqualTo(GLOBE);
    assertThat(sample.field("1995-03-18 06:00").values())
        .containsExactly(Field.of(GLOBE, place -> place.x() + place.y()).values());
  }
}
