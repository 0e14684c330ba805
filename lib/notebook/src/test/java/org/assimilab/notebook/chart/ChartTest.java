package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.notebook.Notebook.chart;
import static org.assimilab.notebook.Notebook.linspace;
import static org.assimilab.notebook.Notebook.panels;
import static org.assimilab.notebook.Notebook.sketch;
import static org.assimilab.notebook.chart.Pictures.BLUE;
import static org.assimilab.notebook.chart.Pictures.GREEN;
import static org.assimilab.notebook.chart.Pictures.RED;
import static org.assimilab.notebook.chart.Pictures.rgb;
import static org.assimilab.notebook.chart.Pictures.stretches;
import static org.assimilab.notebook.chart.Pictures.texts;
import static org.assimilab.notebook.chart.Pictures.where;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.notebook.internal.chart.ColourScale;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Colours;
import org.junit.jupiter.api.Test;

class ChartTest {
  private static final double GAP = Double.NaN;
  private static final int LOWEST = 0x440154;
  private static final int HIGHEST = 0xFDE725;
  private static final int GROUND = 0x123456;

  private static double[] of(double... values) {
    return values;
  }

  private static Chart zeroToTen() {
    return chart("x", "y").rangeX(0, 10).rangeY(0, 10).noLegend();
  }

  @Test
  void xchartsMarksAgreeWithTheAxesThatFieldsUse() {
    Chart chart =
        zeroToTen()
            .field("", of(2.5, 7.5), of(2.5, 7.5), new double[][] {{0, 0}, {0, 0}})
            .colourRange(0, 1);
    BufferedImage image =
        chart
            .points("", of(2), of(7))
            .colour("red")
            .points("", of(9), of(1))
            .colour("blue")
            .image(2);
    Rectangle plot = where(image.getSubimage(0, 0, 1280, image.getHeight()), LOWEST);
    plot.width =
        (int)
            IntStream.range(plot.x, image.getWidth())
                .takeWhile(x -> rgb(image, x, plot.y + 5) == LOWEST)
                .count();
    assertThat(where(image, RED).getCenterX()).isCloseTo(plot.x + 0.2 * plot.width, within(1.5));
    assertThat(where(image, RED).getCenterY()).isCloseTo(plot.y + 0.3 * plot.height, within(1.5));
    assertThat(where(image, BLUE).getCenterX()).isCloseTo(plot.x + 0.9 * plot.width, within(1.5));
    assertThat(where(image, BLUE).getCenterY()).isCloseTo(plot.y + 0.9 * plot.height, within(1.5));
    assertThat(rgb(image, 0, 0)).isEqualTo(0xFFFFFF);
  }

  @Test
  void decadesAreEvenlySpacedOnALogAxis() {
    BufferedImage image =
        chart("", "")
            .logY()
            .points("", of(0), of(0.1))
            .colour("red")
            .points("", of(1), of(1))
            .colour("green")
            .points("", of(2), of(100))
            .colour("blue")
            .image(2);
    double decade = where(image, RED).getCenterY() - where(image, GREEN).getCenterY();
    assertThat(where(image, GREEN).getCenterY() - where(image, BLUE).getCenterY())
        .isCloseTo(2 * decade, within(2.0));
    assertThat(decade).isGreaterThan(100);
  }

  @Test
  void whatCannotBeDrawnIsAGapAndIsCounted() throws Exception {
    Chart chart =
        chart("", "").logY().noLegend().line("ETKF", of(1, 1, GAP, 1, 1, 0, 1, 1 / 0.0, 1, 1, -3));
    BufferedImage image = chart.image(2);
    assertThat(stretches(image, where(image, BLUE).getCenterY(), BLUE)).isEqualTo(4);
    assertThat(texts(chart))
        .contains(
            "Left out of ETKF: 1 value missing, 2 values not above 0 (log scale), 1 value infinite or"
                + " diverged.");
  }

  @Test
  void aDenseLineKeepsItsDashes() {
    BufferedImage image =
        zeroToTen().line("", linspace(0, 10, 5000), x -> 5).dashed().thickness(2).image(2);
    assertThat(stretches(image, where(image, BLUE).getCenterY(), BLUE)).isBetween(55, 70);
  }

  @Test
  void oneSpikeAmongManyPointsSurvives() {
    double[] y = new double[100_000];
    y[54_321] = 1;
    Chart chart = chart("", "").line("", y).thickness(2);
    assertThat(where(chart.image(1), BLUE).height).isGreaterThan(240);
    assertThat(chart.svg().length()).isLessThan(100_000);
  }

  @Test
  void emptyAndConstantSeriesHaveAxes() throws Exception {
    assertThat(texts(chart("", "").line("A", of()))).contains("Nothing to draw", "A: no values.");
    assertThat(texts(chart("", "").line("A", of(3, 3, 3)))).contains("2.8", "3.0", "3.2");
  }

  @Test
  void theLegendStandsAboveTheData() {
    BufferedImage image =
        chart("", "")
            .line("LETKF", of(GAP))
            .categories("a")
            .bars("", 1)
            .colour("blue")
            .rangeY(0, 1)
            .image(2);
    assertThat(where(image, GREEN).isEmpty()).isFalse();
    assertThat(where(image, GREEN).getMaxY()).isLessThan(where(image, BLUE).getY());
  }

  @Test
  void barsRiseFromZero() {
    BufferedImage image = chart("", "").noLegend().bars("ETKF", 1).bars("EnKF", 3).image(2);
    assertThat(where(image, RED).height / (double) where(image, BLUE).height)
        .isCloseTo(3, within(0.05));
    assertThat(where(image, BLUE).getMaxX()).isLessThan(where(image, RED).getX());
  }

  @Test
  void aDensityCountsTheSamplesOutsideItsRange() {
    Chart chart =
        chart("", "").histogram("A", of(0.1, 0.2, 0.3, 0.7, 5)).rangeX(0, 1).bins(2).density();
    Scene scene = new Scene(chart.settings);
    assertThat(scene.up.high()).isCloseTo(3 / 5.0 / 0.5, within(1e-12));
    assertThat(scene.notes()).containsExactly("A: 1 of 5 values lie outside the range.");
  }

  @Test
  void aBoxSpansTheQuartiles() {
    BufferedImage image =
        zeroToTen()
            .boxes("", linspace(1, 9, 81))
            .points("", of(-0.4), of(3))
            .colour("red")
            .points("", of(0.4), of(7))
            .colour("green")
            .image(2);
    Color tint = Colours.tint(new Color(BLUE), 0.3);
    int middle = where(image, RED).x + (where(image, GREEN).x - where(image, RED).x) / 2;
    Rectangle box =
        where(image.getSubimage(middle + 60, 0, 1, image.getHeight()), tint.getRGB() & 0xFFFFFF);
    assertThat(box.getY()).isCloseTo(where(image, GREEN).getCenterY(), within(3.0));
    assertThat(box.getMaxY()).isCloseTo(where(image, RED).getCenterY(), within(3.0));
  }

  /** Where the one high cell lies, seen from the centre of the field; the colour bar is cut off. */
  private static String corner(Chart chart) {
    BufferedImage image = chart.freeAspect().image(1).getSubimage(0, 0, 600, 340);
    Rectangle high = where(image, HIGHEST);
    Rectangle all = where(image, LOWEST).union(high);
    return (high.getCenterY() < all.getCenterY() ? "top " : "bottom ")
        + (high.getCenterX() < all.getCenterX() ? "left" : "right");
  }

  @Test
  void eachKindOfFieldHasItsLayout() {
    double[][] values = {{0, 1}, {0, 0}};
    assertThat(corner(chart("", "").field("", of(0, 1), values))).isEqualTo("top left");
    assertThat(corner(chart("", "").grid("", of(1, 100), of(5, 6), values))).isEqualTo("top left");
    assertThat(corner(chart("", "").map("", values))).isEqualTo("bottom right");
    assertThat(corner(chart("", "").matrix("", values))).isEqualTo("top right");
  }

  @Test
  void aMapHasEqualUnits() {
    BufferedImage image =
        chart("", "").map("", new double[][] {{0, 0, 0}, {0, GAP, 0}, {0, 0, 1}}).image(2);
    long width =
        IntStream.range(0, image.getWidth()).filter(x -> rgb(image, x, 330) == 0xBBBBBB).count();
    long height =
        IntStream.range(0, image.getHeight()).filter(y -> rgb(image, 700, y) == 0xBBBBBB).count();
    assertThat(width).isGreaterThan(100).isCloseTo(height, within(3L));
  }

  @Test
  void aDivergingScaleIsWhiteAtZeroWhateverTheData() {
    Chart chart = chart("", "").map("", new double[][] {{-1, 9}}).diverging();
    ColourScale scale = ColourScale.fit(chart.settings, new Scene(chart.settings).values);
    assertThat(scale.of(0)).isEqualTo(new Color(0xF7F7F7));
    assertThat(scale.axis().low()).isEqualTo(-9);
  }

  @Test
  void contoursOfAConeAreCircles() {
    double[] x = linspace(-1.4, 1.4, 29);
    double[][] cone = new double[29][29];
    IntStream.range(0, 29 * 29)
        .forEach(k -> cone[k / 29][k % 29] = Math.hypot(x[k / 29], x[k % 29]));
    BufferedImage image =
        chart("", "")
            .map("", x, x, cone)
            .contours(2)
            .colour("red")
            .thickness(1.5)
            .points("", of(-1, 1), of(-1, 1))
            .colour("blue")
            .thickness(1.5)
            .image(2);
    Rectangle circle = where(image, RED);
    assertThat(circle.width).isCloseTo(where(image, BLUE).width, within(3));
    assertThat(circle.height).isCloseTo(circle.width, within(2));
  }

  @Test
  void panelsAreLetteredAndShareALegendAndARange() throws Exception {
    Panels panels =
        panels(chart("", "").line("ETKF", of(0, 1)), chart("", "").line("ETKF", of(0, 1000)))
            .sharedY();
    List<String> texts = texts(panels);
    assertThat(texts).containsOnlyOnce("(a)", "(b)", "ETKF");
    assertThat(texts).filteredOn("1000"::equals).hasSize(2);
  }

  @Test
  void aNameKeepsItsColourAndNamesInAChartDiffer() {
    List<String> names = IntStream.range(0, 30).mapToObj(i -> "method " + i).toList();
    Map<String, Color> colours = Colours.assign(names, List.of());
    assertThat(colours.values()).hasSize(30).doesNotHaveDuplicates();
    names.forEach(
        name ->
            assertThat(Colours.assign(List.of(name), List.of()).get(name))
                .isEqualTo(colours.get(name)));
    Map<String, Color> usual = Colours.assign(List.of("Analysis", "ETKF", "Truth"), List.of());
    assertThat(usual).containsEntry("ETKF", new Color(BLUE)).containsEntry("Truth", Color.BLACK);
    Palette.fix("Mine", "#123456");
    assertThat(where(chart("", "").line("mine", of(1, 2)).image(2), GROUND).isEmpty()).isFalse();
  }

  @Test
  void anArrowGoesRoundABoxInItsWay() {
    Sketch row = sketch().box("A", 0, 0).box("B", 1, 0, "blue").box("C", 2, 0).arrow("A", "C");
    BufferedImage image = row.image(2);
    Rectangle middle = where(image, BLUE);
    assertThat(
            where(image.getSubimage((int) middle.getCenterX(), 0, 1, middle.y), 0x666666).isEmpty())
        .isFalse();
  }

  @Test
  void mistakesNameTheValueAndTheRemedy() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").line("A", of(1, 2), of(1)))
        .withMessage("Series \"A\" has 2 x values but 1 y values: give as many of each.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").categories("a").bars("A", 1, 2))
        .withMessageContaining("2 entries for 1 categories");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").map("", new double[][] {{1, 2}, {3}}))
        .withMessageContaining("Row 1 of the field has 1 values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").logY().rangeY(0, 1))
        .withMessageContaining("above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").rangeY(-1, 1).logY())
        .withMessageContaining("above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").line("", of(1)).colour("mauve"))
        .withMessageContainingAll("mauve", "blue");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chart("", "").dashed())
        .withMessageContaining("add a line");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sketch().box("A", 0, 0).arrow("A", "B"))
        .withMessageContainingAll("\"B\"", "[A]");
  }
}
