package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.space.LengthUnit.KM;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Cycle;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Grid;
import org.assimilab.model.Model;
import org.assimilab.model.QgChannel;
import org.assimilab.observe.Bilinear;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;

class LocalisationInSpaceTest {
  private static final Space GLOBE =
      Space.latLon(new double[] {80, 50, 20, -10}, new double[] {0, 60, 120, 180, 240, 300})
          .without(place -> place.x() == 60 && place.y() < 30)
          .variables("T", "u")
          .surface("p")
          .levels("height", "km", 0, 3, 9);
  private static final Localisation HORIZONTAL = Localisation.gaspariCohn(4000);
  private static final Localisation VERTICAL = Localisation.gaspariCohn(4);

  private final RandomGenerator random = new SplittableRandom(1);
  private final Ensemble forecast = Ensemble.around(new double[GLOBE.size()], 1, 6, random);

  private Observation reports(int count) {
    List<Place> places =
        Stream.generate(
                () ->
                    Place.latLon(random.nextDouble(-10, 80), random.nextDouble(-180, 180))
                        .level(random.nextDouble(9)))
            .limit(count)
            .toList();
    return Observation.of(
        ObservationOperator.at(GLOBE, "T", places), Seeds.gaussian(random, count), 0.5);
  }

  private static double weight(Place site, int index, boolean vertical) {
    Place place = GLOBE.placeOf(index);
    return HORIZONTAL.weight(GLOBE.distance(site, place))
        * (vertical && place.hasLevel()
            ? VERTICAL.weight(Math.abs(site.level() - place.level()))
            : 1);
  }

  /** The global ETKF, with each observation's variance over its weight. */
  private Ensemble weighted(Observation observation, ToDoubleFunction<Place> weight) {
    double[] variances = new double[observation.size()];
    Arrays.setAll(
        variances,
        j -> 0.5 / Math.max(1e-30, weight.applyAsDouble(observation.operator().place(j, GLOBE))));
    return Etkf.members(6)
        .analyse(
            forecast, Observation.of(observation.operator(), observation.values(), variances), 0);
  }

  private static void assertSameAt(int index, Ensemble actual, Ensemble expected) {
    for (int n = 0; n < actual.members(); n++) {
      assertThat(actual.member(n)[index]).isCloseTo(expected.member(n)[index], within(1e-10));
    }
  }

  @Test
  void eachValueGetsTheEtkfOfItsWeightedObservations() {
    Observation observation = reports(15);
    Letkf columns = Letkf.members(6).within(8000, KM);
    Ensemble flat = columns.analyse(forecast, observation, 0);
    Ensemble layered = columns.levelsWithin(8).within(8000, KM).analyse(forecast, observation, 0);
    for (int i = 0; i < GLOBE.size(); i++) {
      int index = i;
      assertSameAt(i, flat, weighted(observation, site -> weight(site, index, false)));
      assertSameAt(i, layered, weighted(observation, site -> weight(site, index, true)));
    }
  }

  @Test
  void aTileWeighsByItsNearestPoint() {
    Observation observation = reports(15);
    Ensemble tiled = Letkf.members(6).within(8000, KM).domains(2).analyse(forecast, observation, 0);
    int[] points = {GLOBE.point(2, 0), GLOBE.point(3, 0)};
    Ensemble expected =
        weighted(
            observation,
            site -> Math.max(weight(site, points[0], false), weight(site, points[1], false)));
    assertSameAt(GLOBE.index("u", 2, points[1]), tiled, expected);
    assertSameAt(GLOBE.index("p", 0, points[0]), tiled, expected);
  }

  @Test
  void theOtherFiltersTaperALoneIncrement() {
    Observation one = reports(1);
    Localisation both = HORIZONTAL.in(KM).vertically(VERTICAL);
    double[] before = forecast.mean();
    double[] whole = Etkf.members(6).analyse(forecast, one, 0).mean();
    for (Filter filter :
        List.of(Esrf.members(6).localisation(both), Denkf.members(6).localisation(both))) {
      double[] after = filter.analyse(forecast, one, 0).mean();
      for (int i = 0; i < after.length; i++) {
        double expected = weight(one.operator().place(0, GLOBE), i, true) * (whole[i] - before[i]);
        assertThat(after[i] - before[i]).isCloseTo(expected, within(1e-10));
      }
    }
  }

  @Test
  void aRectangleOfOneRowIsARing() {
    Ensemble ring = Ensemble.around(new double[30], 1, 6, random);
    Observation some =
        Observation.of(
            ObservationOperator.select(0, 29, 3, 11, 12, 20), Seeds.gaussian(random, 6), 1);
    Localisation taper = Localisation.gaspariCohn(2.5);
    for (Filter filter :
        List.of(
            Letkf.members(6).localisation(taper).domains(4),
            Esrf.members(6).localisation(taper),
            Enkf.members(6).localisation(taper))) {
      Ensemble onPlane =
          filter.analyse(ring, some.on(Space.rectangle(1, 30).periodicX().spacing(0.1)), 0);
      IntStream.range(0, 30).forEach(i -> assertSameAt(i, onPlane, filter.analyse(ring, some, 0)));
    }
  }

  @Test
  void theSeriesOfANarrowDomainEqualsTheMatrixAtAnySpread() {
    Observation all =
        Observation.of(
            ObservationOperator.select(IntStream.range(0, 30).toArray()),
            Seeds.gaussian(random, 30),
            1);
    for (double spread = 1e-3; spread < 100; spread *= 1.5) {
      Ensemble members = Ensemble.around(new double[30], spread, 21, random);
      Letkf letkf = Letkf.members(21).radius(3);
      Ensemble onPlane = letkf.analyse(members, all.on(Space.rectangle(1, 30).periodicX()), 0);
      Ensemble onRing = letkf.analyse(members, all, 0);
      IntStream.range(0, 30).forEach(i -> assertSameAt(i, onPlane, onRing));
    }
  }

  @Test
  void aRadiusOnTheChannelIsInItsGridLengths() {
    Grid grid = QgChannel.GRID;
    Ensemble members = Ensemble.around(new double[grid.size()], 1, 6, random);
    Observation site =
        Observation.of(
            Bilinear.at(grid, List.of(new Bilinear.Site(1, 1, 39.5))), new double[] {3}, 1);
    for (Observation given : List.of(site, site.on(QgChannel.reference().space().orElseThrow()))) {
      Ensemble analysis = Letkf.members(6).radius(1).analyse(members, given, 0);
      for (int i = 0; i < grid.size(); i++) {
        double east = Math.abs(Math.IEEEremainder(i % 40 - 39.5, 40));
        boolean near = Math.hypot(east, i / 40 % 20 - 1) < 3.64;
        assertThat(analysis.member(0)[i] != members.member(0)[i]).as("value %d", i).isEqualTo(near);
      }
    }
  }

  @Test
  void aRunLocalisesInTheSpaceOfALambda() {
    Space plane = Space.rectangle(8, 8).spacing(10, KM);
    Model still = Model.discrete(plane, 1, x -> {});
    Ensemble first = Ensemble.around(new double[64], 1, 6, random);
    var series =
        ObservationSeries.of(
            new double[] {1},
            List.of(Observation.of(ObservationOperator.select(7), new double[] {3}, 1)));
    Filter filter = Letkf.members(6).within(12, KM).relaxedToPriorSpread(0);
    for (Method method : List.of(filter, filter.window(1))) {
      double[] after = Cycle.of(still, series).assimilate(method, first).lastEnsemble().member(0);
      assertThat(
              IntStream.range(0, 64).filter(i -> Math.abs(after[i] - first.member(0)[i]) > 1e-12))
          .containsExactly(6, 7, 15);
    }
    assertThatThrownBy(
            () -> Cycle.of(Model.discrete(64, 1, x -> {}), series).assimilate(filter, first))
        .hasMessageContaining("model.on(space)");
    assertThatThrownBy(
            () -> Cycle.of(still, series).assimilate(Letkf.members(6).levelsWithin(1), first))
        .hasMessageContaining("no levels");
  }
}
