package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.notebook.Notebook.chart;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.notebook.internal.chart.Axis;
import org.assimilab.notebook.internal.chart.AxisSettings;
import org.assimilab.notebook.internal.chart.Extent;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.chart.Ticks;
import org.assimilab.notebook.internal.drawing.Pen;

class ChartPropertiesTest {
  @Provide
  Arbitrary<double[]> awkward() {
    return Arbitraries.of(
            0.0,
            -0.0,
            1.0,
            1 + 1e-15,
            1 + 1e-11,
            -2.5,
            37.0,
            1e-320,
            1e-200,
            1e-7,
            1e15,
            9e99,
            -9e99,
            1e308,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY)
        .array(double[].class)
        .ofMinSize(1)
        .ofMaxSize(4);
  }

  @Property(seed = "1", tries = 300)
  void ticksLieOnTheAxisInOrderAndApart(
      @ForAll("awkward") double[] values,
      @ForAll boolean log,
      @ForAll @IntRange(min = 100, max = 900) int length) {
    AxisSettings settings = new AxisSettings();
    settings.log = log;
    double[] good = Arrays.stream(values).filter(v -> Scene.fault(v, log) == null).toArray();
    Axis axis = Axis.fit(settings, new Extent().add(good), new Extent());
    assertThat(Arrays.stream(good).allMatch(axis::shows)).isTrue();
    List<Ticks.Tick> ticks = Ticks.along(axis, length, true).major();
    assertThat(ticks).isNotEmpty().allMatch(tick -> axis.shows(tick.value()));
    assertThat(ticks).extracting(Ticks.Tick::label).doesNotHaveDuplicates();
    double taken = Double.NEGATIVE_INFINITY;
    for (Ticks.Tick tick : ticks) {
      double half = Pen.widest(tick.label(), Pen.SMALL) / 2;
      assertThat(axis.share(tick.value()) * length - half).isGreaterThan(taken);
      taken = axis.share(tick.value()) * length + half;
    }
  }

  @Property(seed = "2", tries = 150, shrinking = ShrinkingMode.OFF)
  void anyNumbersGiveAValidPicture(
      @ForAll("awkward") double[] y, @ForAll boolean log, @ForAll @IntRange(max = 5) int kind)
      throws Exception {
    double[] sizes = Arrays.stream(y).map(Math::abs).toArray();
    Chart chart = chart("x", "y").size(260, 200);
    switch (kind) {
      case 0 -> chart.line("a", sizes, y).dashed().horizontal("b", y[0]).text("c", y[0], y[0]);
      case 1 -> chart.lineWithBand("a", y, y, sizes).errorBars("b", y, y, sizes);
      case 2 -> chart.histogram("a", y).density();
      case 3 -> chart.bars("a", y, sizes);
      case 4 -> chart.boxes("a", y, sizes);
      default -> chart.map("a", new double[][] {y, sizes}).smooth().contours(3).diverging();
    }
    if (log) {
      chart.logX().logY().logColours();
    }
    assertThat(chart.svg().replaceAll("base64,[^']*", "")).doesNotContain("NaN", "Infinity");
    assertThat(Pictures.texts(chart)).contains("x", "y");
  }
}
