package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.notebook.Notebook.animation;
import static org.assimilab.notebook.Notebook.linspace;
import static org.assimilab.notebook.Notebook.panels;
import static org.assimilab.notebook.Notebook.plot;
import static org.assimilab.notebook.chart.Pictures.rgb;
import static org.assimilab.notebook.chart.Pictures.texts;
import static org.assimilab.notebook.chart.Pictures.where;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.model.Trajectory;
import org.assimilab.space.Field;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MapTest {
  private static final int LOWEST = 0x440154;
  private static final int HIGHEST = 0xFDE725;
  private static final int WHITE = 0xFFFFFF;
  private static final Space PLANE =
      Space.rectangle(21, 21).spacing(10, LengthUnit.KM).variables("h").units("m");
  private static final Space WORLD = Space.latLon(linspace(85, -85, 18), linspace(5, 355, 36));

  /** A chart's picture, in which two marks tell where each place lies. */
  private record Sheet(BufferedImage image, Rectangle first, Rectangle second, double[] marks) {
    static Sheet of(Chart chart, double... marks) {
      chart.points("", new double[] {marks[0]}, new double[] {marks[1]}).colour("red");
      chart.points("", new double[] {marks[2]}, new double[] {marks[3]}).colour("green");
      BufferedImage image = chart.image(1);
      return new Sheet(image, where(image, Pictures.RED), where(image, Pictures.GREEN), marks);
    }

    double across() {
      return (second.getCenterX() - first.getCenterX()) / (marks[2] - marks[0]);
    }

    double up() {
      return (first.getCenterY() - second.getCenterY()) / (marks[3] - marks[1]);
    }

    int at(double x, double y) {
      return rgb(
          image,
          first.getCenterX() + across() * (x - marks[0]),
          first.getCenterY() - up() * (y - marks[1]));
    }

    /** Whether anything dark lies within two pixels. */
    boolean hasInk(double x, double y) {
      return IntStream.range(0, 25)
          .anyMatch(k -> (at(x + (k % 5 - 2) / across(), y + (k / 5 - 2) / up()) >> 8 & 255) < 170);
    }
  }

  private static Space sheared() {
    double[][] latitudes = new double[9][13];
    double[][] longitudes = new double[9][13];
    for (int cell = 0; cell < 9 * 13; cell++) {
      latitudes[cell / 13][cell % 13] = 20 + 5 * (cell / 13) + 0.2 * (cell % 13);
      longitudes[cell / 13][cell % 13] =
          Math.IEEEremainder(148 + 5 * (cell % 13) + 0.5 * (cell / 13), 360);
    }
    return Space.latLon(latitudes, longitudes);
  }

  static Stream<Space> pacific() {
    return Stream.of(
        Space.latLon(linspace(20, 60, 9), linspace(150, 210, 13)),
        Space.latLon(linspace(60, 20, 9), linspace(-150, -210, 13)),
        sheared());
  }

  @ParameterizedTest
  @MethodSource("pacific")
  void cellsLieAtTheirPlacesAcrossTheDateLine(Space grid) throws Exception {
    Space space = grid.without(p -> p.y() < 34 && Math.sin(Math.toRadians(p.x())) > 0.1);
    Chart map =
        plot(Field.of(space, p -> p.y() > 39 && Math.sin(Math.toRadians(p.x())) < -0.1 ? 2 : 1));
    Sheet sheet = Sheet.of(map, 155, 25, 205, 55);
    assertThat(List.of(sheet.at(193, 47), sheet.at(167, 47), sheet.at(193, 27), sheet.at(167, 27)))
        .containsExactly(HIGHEST, LOWEST, LOWEST, WHITE);
    assertThat(sheet.across() / sheet.up()).isCloseTo(Math.cos(Math.toRadians(40.5)), within(0.02));
    assertThat(texts(map)).contains("150°E", "180°", "150°W", "40°N");
    assertThat(map.toString()).doesNotContain("Left out");
  }

  @Test
  void coastsAndCellsFollowTheViewIntoEitherRangeOfLongitudes() {
    Field field = Field.of(WORLD, p -> p.x() > 340 && p.x() < 350 && p.y() < -40 ? 0 : 1);
    Sheet sheet = Sheet.of(plot(field).rangeX(-50, 50).rangeY(-50, 30), -45, -45, 45, 25);
    assertThat(sheet.at(-14, -44)).isEqualTo(LOWEST);
    // Dakar and Cape Agulhas, against the Sahara and the open Atlantic.
    assertThat(List.of(sheet.hasInk(-17.4, 14.7), sheet.hasInk(20, -34.8))).containsOnly(true);
    assertThat(List.of(sheet.hasInk(5, 23), sheet.hasInk(-23, -23))).containsOnly(false);
  }

  @Test
  void stationsAndScatteredPointsShareTheColours() {
    List<Place> places = List.of(Place.latLon(-42, -130), Place.latLon(42, 170));
    Chart map = plot(Field.of(WORLD, p -> 5)).stations(places, new double[] {9, 1});
    Sheet sheet = Sheet.of(map, 20, -70, 340, 70);
    assertThat(List.of(sheet.at(230, -42), sheet.at(170, 42))).containsExactly(HIGHEST, LOWEST);
    Space sites = Space.latLonPoints(new double[] {-42, 42}, new double[] {-130, 170});
    sheet = Sheet.of(plot(sites.field(new double[] {9, 1})), 175, -40, 225, 40);
    assertThat(List.of(sheet.at(230, -42), sheet.at(170, 42))).containsExactly(HIGHEST, LOWEST);
  }

  @Test
  void contoursLieAtTheirValuesAndSaySo() throws Exception {
    Field radius = Field.of(PLANE, p -> 1000 + Math.hypot(p.x() - 100, p.y() - 100));
    Chart map = plot(Field.of(PLANE, p -> 1)).colourRange(0, 1).contoursEvery(radius, 35);
    Sheet sheet = Sheet.of(map, 5, 5, 195, 195);
    assertThat(List.of(sheet.hasInk(150, 100), sheet.hasInk(100, 15), sheet.hasInk(130, 100)))
        .containsExactly(true, true, false);
    assertThat(texts(map)).contains("1050", "1085", "x (km)", "y (km)", "h (m)");
    assertThat(sheet.across()).isCloseTo(sheet.up(), within(0.02));
  }

  @Test
  void arrowsPointWithTheFlowAndHaveAKey() throws Exception {
    Space one = Space.points(new double[] {100}, new double[] {100}).in(LengthUnit.KM).units("m/s");
    Chart map =
        plot(Field.of(PLANE, p -> 1))
            .colourRange(0, 1)
            .arrows(Field.of(one, p -> 30), Field.of(one, p -> 40));
    Sheet sheet = Sheet.of(map, 5, 5, 195, 195);
    assertThat(List.of(sheet.hasInk(103, 104), sheet.hasInk(103, 96))).containsExactly(true, false);
    assertThat(texts(map)).contains("50 m/s");
  }

  private static boolean diverges(Chart chart) {
    return where(chart.image(1), HIGHEST).isEmpty();
  }

  @Test
  void coloursDivergeOnlyWhereZeroIsInTheMiddleOfThings() {
    Field signed = Field.of(PLANE, p -> p.x() - 80);
    assertThat(diverges(plot(signed))).isTrue();
    assertThat(
            Stream.of(
                plot(signed).sequential(),
                plot(signed).colourRange(-50, 100),
                plot(signed.named("T", "°C")),
                plot(signed.map(value -> value + 70))))
        .noneMatch(MapTest::diverges);
  }

  @Test
  void layersArePanelsAndALineIsACurve() throws Exception {
    Space deep = PLANE.levels("pressure", "hPa", 850, 500).surface("ps");
    Chart layers = plot(Field.of(deep, Place::x)).title("Truth");
    assertThat(texts(layers)).contains("Truth", "(a) h at 850 hPa", "(c) ps", "h (m)");
    assertThat(texts(panels(plot(Field.of(Space.ring(9).variables("X"), Place::x)), layers)))
        .contains("X", "(c) Truth: h at 500 hPa");
    assertThat(texts(plot(Space.line(1).variables("a", "b").field(new double[] {1, 2}))))
        .contains("a", "b");
  }

  @Test
  void anAnimationKeepsOneColourScaleAndEndsAtTheLastState() throws Exception {
    double[][] states = new double[130][];
    for (int k = 0; k < states.length; k++) {
      states[k] = new double[] {0, k == 0 || k == 3 ? 800 : 1, 0, 0};
    }
    Animation film = animation(Trajectory.of(1, states).on(Space.rectangle(2, 2)));
    assertThat(film.toString()).contains("44 frames", "Time 129");
    assertThat(texts(film)).contains("800");
  }

  @Test
  void aMapSavesLikeAnyChart(@TempDir Path folder) {
    Field field = Field.of(sheared(), p -> p.y() > 55 ? Double.NaN : p.y());
    Chart map = plot(field).contours(3).dashed().arrows(field, field).stations("<b>", List.of());
    for (String ending : List.of("svg", "pdf")) {
      map.save(folder.resolve("map." + ending));
      assertThat(folder.resolve("map." + ending)).isNotEmptyFile();
    }
    assertThat(map.toString()).startsWith("Map: x").contains("values missing");
  }

  @Test
  void whatNoMapCanShowIsRefused() {
    Field flat = Field.of(PLANE, Place::x);
    Field deep = Field.of(PLANE.levels("z", "m", linspace(0, 12, 13)), Place::x);
    Field dots = Field.of(Space.latLonPoints(new double[2], new double[] {1, 2}), Place::x);
    assertRefused(() -> plot(deep), "13 layers");
    assertRefused(() -> plot(flat).contours(deep, 5), "level(number)");
    assertRefused(() -> plot(flat).stations("", List.of(Place.latLon(0, 0))), "globe");
    assertRefused(() -> plot(dots).contours(5).svg(), "on(space)");
    assertRefused(() -> plot(flat).arrows(flat, flat.named("v", "knots")), "knots");
    assertRefused(() -> plot(flat).contoursEvery(flat, 0.1).svg(), "at most 100");
    assertRefused(() -> plot(new double[2]).arrows(flat, flat), "plot(field)");
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
  }
}
