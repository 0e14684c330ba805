package org.assimilab.experiment.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.experiment.BayesianSearch;
import org.assimilab.progress.Progress;

/** Where a {@link BayesianSearch} looks next, in the unit cube. */
public final class Proposals {
  private static final int CANDIDATES = 500;
  private static final int CLIMBS = 4;
  private static final double FIRST_STRIDE = 0.1;
  private static final double LAST_STRIDE = 1e-4;
  private static final int MOST_ROUNDS = 50;

  private record Candidate(double[] point, double gain) {}

  private Proposals() {}

  /** Points of which exactly one lies in each of {@code count} equal slices of every axis. */
  public static double[][] latinHypercube(int count, int axes, RandomGenerator random) {
    double[][] points = new double[count][axes];
    List<Integer> slices = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    for (int k = 0; k < axes; k++) {
      Collections.shuffle(slices, new Random(random.nextLong()));
      for (int i = 0; i < count; i++) {
        points[i][k] = (slices.get(i) + random.nextDouble()) / count;
      }
    }
    return points;
  }

  /**
   * The points of largest expected improvement. Each is taken to have the value that the process
   * expects, so that the next goes elsewhere (Ginsbourger et al. 2010). A value that is not finite
   * counts as the worst of the others.
   */
  public static double[][] next(
      double[][] tried, double[] values, int count, RandomGenerator random) {
    double worst = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    double least = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    double range = worst > least ? worst / 2 - least / 2 : 1;
    // Scaled to about 1, so that no variance overflows.
    double[] known =
        Arrays.stream(values)
            .map(v -> Double.isFinite(v) ? (v / 2 - least / 2) / range : 1)
            .toArray();
    double[][] points = tried;
    GaussianProcess process = GaussianProcess.fit(points, known);
    for (int added = 0; added < count; added++) {
      double[] point = mostPromising(process, points, known, random);
      points = Arrays.copyOf(points, points.length + 1);
      known = Arrays.copyOf(known, points.length);
      points[points.length - 1] = point;
      known[points.length - 1] = process.at(point).mean();
      process = new GaussianProcess(points, known, process.scales);
    }
    return Arrays.copyOfRange(points, tried.length, points.length);
  }

  private static double[] mostPromising(
      GaussianProcess process, double[][] points, double[] values, RandomGenerator random) {
    int best =
        IntStream.range(0, values.length).boxed().min(Comparator.comparing(i -> values[i])).get();
    ToDoubleFunction<double[]> gain =
        point ->
            Arrays.stream(points).anyMatch(old -> Arrays.equals(old, point))
                ? -1
                : process.at(point).expectedImprovement(values[best]);
    Comparator<Candidate> byGain = Comparator.comparingDouble(Candidate::gain);
    List<Candidate> starts =
        new ArrayList<>(
            Arrays.stream(latinHypercube(CANDIDATES, points[0].length, random))
                .map(point -> new Candidate(point, gain.applyAsDouble(point)))
                .sorted(byGain.reversed())
                .limit(CLIMBS)
                .toList());
    // Late in a search the peak is narrow, and lies beside the best point.
    starts.add(new Candidate(points[best], -1));
    return starts.stream().map(start -> climb(start, gain)).max(byGain).get().point;
  }

  private static Candidate climb(Candidate start, ToDoubleFunction<double[]> gain) {
    Candidate best = start;
    double stride = FIRST_STRIDE;
    for (int round = 0; round < MOST_ROUNDS && stride > LAST_STRIDE; round++) {
      Progress.checkStop();
      Candidate before = best;
      for (int move = 0; move < 2 * start.point.length; move++) {
        double[] point = best.point.clone();
        double moved = point[move / 2] + (move % 2 == 0 ? stride : -stride);
        point[move / 2] = Math.max(0, Math.min(1, moved));
        double value = gain.applyAsDouble(point);
        best = value > best.gain ? new Candidate(point, value) : best;
      }
      stride = best == before ? stride / 2 : stride;
    }
    return best;
  }
}
