package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.internal.Checks;
import tech.tablesaw.api.Table;

/** The losses of Figure A1, on their grid of input scales and spectral radii. */
final class Landscape {
  private final Results<?> results;
  private final double[] scaleOfTrial;
  private final double[] radiusOfTrial;

  Landscape(Results<?> results) {
    this.results = results;
    Table table = results.table();
    scaleOfTrial = column(table, "scale", "recipe.design.inputScale");
    radiusOfTrial = column(table, "radius", "recipe.design.spectralRadius");
  }

  private static double[] column(Table table, String name, String ofLossTrial) {
    String found = table.containsColumn(ofLossTrial) ? ofLossTrial : name;
    Checks.require(
        table.containsColumn(found),
        "The settings have no '%s': give records that have one.",
        name);
    return table.numberColumn(found).asDoubleArray();
  }

  double[] scales() {
    return Arrays.stream(scaleOfTrial).distinct().sorted().toArray();
  }

  double[] radii() {
    return Arrays.stream(radiusOfTrial).distinct().sorted().toArray();
  }

  /** A row for each input scale and a column for each radius; NaN where training failed. */
  double[][] losses(int from, int to) {
    double[] scales = scales();
    double[] radii = radii();
    double[][] losses = new double[scales.length][radii.length];
    for (int t = 0; t < results.size(); t++) {
      Row row = results.rows().get(t);
      losses[Arrays.binarySearch(scales, scaleOfTrial[t])][
              Arrays.binarySearch(radii, radiusOfTrial[t])] =
          row.diverged()
              ? Double.NaN
              : Arrays.stream(row.series("losses"), from, to).average().orElseThrow();
    }
    return losses;
  }

  /** The roughness of the mean loss over that of each single forecast's. */
  double[] smoothing() {
    int forecasts = results.withoutDiverged().series("losses")[0].length;
    double ofAll = roughness(losses(0, forecasts));
    return IntStream.range(0, forecasts)
        .mapToDouble(m -> ofAll / roughness(losses(m, m + 1)))
        .toArray();
  }

  /** The mean size of the logarithm's second differences, along both axes. */
  static double roughness(double[][] losses) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < losses.length; i++) {
      for (int j = 0; j < losses[i].length; j++) {
        double square = losses[i][j] * losses[i][j];
        double across =
            i > 0 && i + 1 < losses.length ? losses[i - 1][j] * losses[i + 1][j] : Double.NaN;
        double along =
            j > 0 && j + 1 < losses[i].length ? losses[i][j - 1] * losses[i][j + 1] : Double.NaN;
        for (double product : new double[] {across, along}) {
          if (!Double.isNaN(product / square)) {
            sum += Math.abs(Math.log(product / square));
            count++;
          }
        }
      }
    }
    return sum / count;
  }
}
