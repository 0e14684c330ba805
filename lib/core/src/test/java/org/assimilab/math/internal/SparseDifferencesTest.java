package org.assimilab.math.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

class SparseDifferencesTest {
  private static final int N = 1500;

  private int calls;

  private Jacobian of(BiConsumer<double[], double[]> function, int inputs, int outputs) {
    BiConsumer<double[], double[]> counted =
        (x, y) -> {
          calls++;
          function.accept(x, y);
        };
    return Differences.of(counted, inputs, outputs, "too many").jacobian();
  }

  private static double[] filled(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  private static double[] times(Jacobian jacobian, double[] d, int outputs) {
    double[] result = filled(outputs, r -> Double.NaN);
    jacobian.times(d, result);
    return result;
  }

  /** Each row reads a switch, a factor, and one of two others: near it, or anywhere. */
  @Property(tries = 25, seed = "1")
  void aPatternThatMovesWithThePointGivesTheClosedForm(
      @ForAll long seed,
      @ForAll @IntRange(min = 501, max = 2100) int inputs,
      @ForAll @IntRange(min = 1, max = 2100) int outputs) {
    var random = new SplittableRandom(seed);
    int[][] reads = new int[outputs][4];
    for (int r = 0; r < outputs; r++) {
      for (int k = 0; k < 4; k++) {
        reads[r][k] = r / 100 % 2 == 0 ? (r + 3 * k) % inputs : random.nextInt(inputs);
      }
    }
    Jacobian jacobian =
        of(
            (x, y) ->
                Arrays.setAll(
                    y, r -> x[reads[r][1]] * Math.sin(x[reads[r][x[reads[r][0]] > 0 ? 2 : 3]])),
            inputs,
            outputs);
    for (int point = 0; point < 3; point++) {
      // The first point is the origin of most slopes, and so hides their entries.
      double[] x = point == 0 ? filled(inputs, i -> Math.PI) : Seeds.gaussian(random, inputs);
      Arrays.setAll(x, i -> Math.abs(x[i]) < 1e-3 ? 0.5 : x[i]);
      double[] d = Seeds.gaussian(random, inputs);
      double[] expected = new double[outputs];
      for (int r = 0; r < outputs; r++) {
        int a = reads[r][1];
        int b = reads[r][x[reads[r][0]] > 0 ? 2 : 3];
        expected[r] = d[a] * Math.sin(x[b]) + x[a] * Math.cos(x[b]) * d[b];
      }
      jacobian.takeAt(x);
      assertThat(times(jacobian, d, outputs)).containsExactly(expected, within(1e-4));

      double[] s = Seeds.gaussian(random, outputs);
      double[] sum = d.clone();
      jacobian.addTransposed(s, sum);
      assertThat(Vectors.dot(d, sum) - Vectors.dot(d, d))
          .isCloseTo(Vectors.dot(times(jacobian, d, outputs), s), within(1e-9));
    }
  }

  @Test
  void aStencilCostsAFewEvaluationsAtAnySize() {
    int n = 100_000;
    Jacobian jacobian =
        of((x, y) -> Arrays.setAll(y, i -> x[(i + 1) % n] * x[(i + n - 2) % n] - x[i]), n, n);
    jacobian.takeAt(Seeds.gaussian(new SplittableRandom(1), n));
    assertThat(calls).isLessThan(400);
    calls = 0;
    jacobian.takeAt(Seeds.gaussian(new SplittableRandom(2), n));
    assertThat(calls).isLessThan(20);
  }

  @Test
  void entriesThatVanishAtTheFirstPointAreFoundAtTheNext() {
    Jacobian jacobian = of((x, y) -> Arrays.setAll(y, i -> x[i] * x[(i + 7) % N]), N, N);
    jacobian.takeAt(new double[N]);
    double[] ones = filled(N, i -> 1);
    assertThat(times(jacobian, ones, N)).containsExactly(new double[N], within(1e-12));
    jacobian.takeAt(filled(N, i -> i));
    assertThat(times(jacobian, ones, N))
        .containsExactly(filled(N, i -> i + (i + 7) % N), within(1e-6));
  }

  @Test
  void aSmallVariableBesideALargeOneGetsItsOwnNudge() {
    Jacobian jacobian =
        of((x, y) -> Arrays.setAll(y, i -> i % 2 == 0 ? 1e-6 * x[i] : Math.log(x[i])), N, N);
    jacobian.takeAt(filled(N, i -> i % 2 == 0 ? 5e7 : 0.002));
    assertThat(times(jacobian, filled(N, i -> i % 2 == 0 ? 1e6 : 0.002), N))
        .containsExactly(filled(N, i -> 1), within(1e-6));
  }

  @Test
  void aKinkGetsTheMeanOfItsSlopesAndAPointBesideItTheNearOne() {
    Jacobian jacobian = of((x, y) -> Arrays.setAll(y, i -> 3 + Math.max(0, x[i])), N, N);
    double[] points = {0, 1e-6, -1e-6, 1};
    double[] slopes = {0.5, 1, 0, 1};
    jacobian.takeAt(filled(N, i -> points[i % 4]));
    assertThat(times(jacobian, filled(N, i -> 1), N))
        .containsExactly(filled(N, i -> slopes[i % 4]), within(1e-6));
  }

  @Test
  void oneVariableMayReachAllValues() {
    Jacobian jacobian = of((x, y) -> Arrays.setAll(y, i -> x[i] * x[N / 2]), N, N);
    jacobian.takeAt(filled(N, i -> 2));
    assertThat(times(jacobian, filled(N, i -> i), N))
        .containsExactly(filled(N, i -> 2 * i + N), within(1e-6));
  }

  @Test
  void tooMuchCouplingIsRefused() {
    double[] x = Seeds.gaussian(new SplittableRandom(1), N);
    Jacobian everywhere = of((from, to) -> Arrays.fill(to, Vectors.rms(from)), N, N);
    assertThatThrownBy(() -> everywhere.takeAt(x)).hasMessage("too many");
    assertThat(calls).isLessThan(20);
    Jacobian once =
        of((from, to) -> Arrays.setAll(to, i -> i == 9 ? Vectors.rms(from) : from[i]), N, N);
    assertThatThrownBy(() -> once.takeAt(x)).hasMessage("too many");
  }
}
