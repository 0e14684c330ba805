package org.assimilab.papers.wikner2021;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;

/**
 * The standard error of a function of two boxes' medians, by the bootstrap (Davison and Hinkley
 * 1997, section 3.8). Forecasts that share a training are not independent, so trials are drawn
 * first, and then forecasts within each. Boxes of one shape share their truths, and so their draws.
 */
final class Resampling {
  private static final int DRAWS = 1000;
  private static final int TAIL = DRAWS / 40;
  private static final double NORMAL_95 = 1.96;

  private Resampling() {}

  static Summary ofMedians(Forecasts first, Forecasts second, DoubleBinaryOperator function) {
    boolean paired =
        first.trials() == second.trials()
            && first.validTimes().length == second.validTimes().length;
    SplittableRandom random = new SplittableRandom(0);
    double[] draws = new double[DRAWS];
    for (int n = 0; n < DRAWS; n++) {
      int[] drawn = draw(first, random);
      draws[n] =
          function.applyAsDouble(
              median(first, drawn), median(second, paired ? drawn : draw(second, random)));
    }
    double value = function.applyAsDouble(first.median().value(), second.median().value());
    int units = first.trials() > 1 ? first.trials() : first.validTimes().length;
    Arrays.sort(draws);
    // From the middle 95%, since a ratio's few draws with a median of 0 are infinite.
    double error = (draws[DRAWS - 1 - TAIL] - draws[TAIL]) / (2 * NORMAL_95);
    if (!Double.isFinite(value + error)) {
      throw new DivergedException("So many forecasts are never valid that a median is 0.");
    }
    return new Summary(value, error, units);
  }

  private static int[] draw(Forecasts box, SplittableRandom random) {
    int each = box.validTimes().length / box.trials();
    return Arrays.stream(random.ints(box.trials(), 0, box.trials()).toArray())
        .flatMap(trial -> IntStream.range(0, each).map(k -> trial * each + random.nextInt(each)))
        .toArray();
  }

  private static double median(Forecasts box, int[] drawn) {
    double[] sorted = Arrays.stream(drawn).mapToDouble(k -> box.validTimes()[k]).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
