package org.assimilab.papers.farchi2023;

import static org.assimilab.notebook.Notebook.chart;

import java.util.Arrays;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import org.assimilab.notebook.chart.Chart;

/** The figures that are read off sweeps. */
public final class FarchiCharts {
  private FarchiCharts() {}

  /**
   * Figure 2: the mean "test error" against the length of the data. The sweeps' settings are
   * records with a {@code teacher}, "truth" or "analysis", and a number of {@code days}.
   */
  public static Chart byLength(Results<?>... sweeps) {
    Trainings trainings = new Trainings(sweeps);
    int[] lengths = trainings.lengths();
    Chart chart = chart("Length of the training data (days)", "Normalised test MSE");
    for (Teacher teacher : Teacher.values()) {
      double[] errors =
          Arrays.stream(lengths)
              .mapToDouble(days -> Summary.of(trainings.testErrors(teacher, days)).value())
              .toArray();
      chart
          .line(
              "Trained on the " + teacher,
              Arrays.stream(lengths).asDoubleStream().toArray(),
              errors)
          .markers()
          .colourOf(teacher == Teacher.TRUTH ? "SC-NNt" : "SC-NNa");
    }
    chart.horizontal("The paper's best", 0.334).colour("grey").horizontal("", 0.735).colour("grey");
    return chart.logX().ticksX(8, 32, 128, 512, 2048).rangeY(0, 1);
  }
}
