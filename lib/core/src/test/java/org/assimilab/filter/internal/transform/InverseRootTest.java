package org.assimilab.filter.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.Reference;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class InverseRootTest {
  private static double[][] gaussian(int rows, int columns, double size, long seed) {
    return Ensemble.around(new double[columns], size, rows, Seeds.stream(seed, "S")).states();
  }

  private static double[][] padded(double[][] matrix) {
    double[][] square = Blocks.square(matrix.length);
    Blocks.copy(matrix, square);
    return square;
  }

  @Property(tries = 60, seed = "1")
  void itsSquareInvertsTheMatrix(
      @ForAll @IntRange(min = 1, max = 40) int order,
      @ForAll @IntRange(min = -40, max = 4) int power,
      @ForAll long seed) {
    SimpleMatrix s = new SimpleMatrix(gaussian(order, 5, Math.pow(2, power / 2.0), seed));
    SimpleMatrix gram = s.mult(s.transpose());
    double[][] padded = new InverseRoot(order).of(padded(gram.toArray2()), 7);
    SimpleMatrix root = new SimpleMatrix(padded).extractMatrix(0, order, 0, order);
    SimpleMatrix identity = SimpleMatrix.identity(order);
    Reference.assertClose(
        root.mult(root).mult(identity.plus(gram.divide(7))).toArray2(), identity.toArray2(), 1e-11);
    Reference.assertClose(root.transpose().toArray2(), root.toArray2(), 1e-13);
  }

  @Property(tries = 60, seed = "1")
  void theWeightsAreThoseOfTheEigendecomposition(
      @ForAll @IntRange(min = 2, max = 30) int members,
      @ForAll @IntRange(min = -8, max = 6) int power,
      @ForAll long seed) {
    double[][] observed = gaussian(members, 33, Math.pow(2, power), seed);
    double[] innovation = Seeds.gaussian(Seeds.stream(seed, "d"), 33);
    FactoredTransform exact = new FactoredTransform(members);
    exact.factorise(observed, innovation, 33);
    double[][] weights = new EnsembleTransform(members).compute(observed, innovation, 33);
    Reference.assertClose(
        Arrays.stream(weights).map(row -> Arrays.copyOf(row, members)).toArray(double[][]::new),
        exact.weights(members - 1),
        1e-11);
  }

  @Test
  void itDeclinesWhatItWouldDoSlowly() {
    for (double size : new double[] {1e4, Double.POSITIVE_INFINITY, Double.NaN}) {
      assertThat(new InverseRoot(1).of(padded(new double[][] {{size}}), 1)).isNull();
    }
  }

  @Test
  void everySeriesMeetsTheRootOverItsWholeReach() {
    for (double x = 1e-9; x <= RootSeries.FURTHEST; x *= 1.3) {
      RootSeries series = RootSeries.reaching(x);
      assertThat(series.reach).isGreaterThanOrEqualTo(x);
      for (double angle = 1e-3; angle < Math.PI; angle += 0.155) {
        double t = Math.cos(angle);
        double sum = 0;
        double inverse = 0;
        double ofPowers = 0;
        for (int k = 0; k < series.terms(); k++) {
          double secondKind = Math.sin((k + 1) * angle) / Math.sin(angle);
          sum += series.chebyshev[2 * k] * secondKind;
          inverse += series.chebyshev[2 * k + 1] * secondKind;
          ofPowers += series.powers[k] * Math.pow(t, k);
        }
        double root = 1 / Math.sqrt(1 + series.reach * (t + 1) / 2);
        assertThat(sum).isCloseTo(root, within(x < 10 ? 3e-14 : 1e-12));
        assertThat(inverse).isCloseTo(root * root, within(x < 10 ? 1e-13 : 1e-12));
        assertThat(x < 4 ? ofPowers : sum).isCloseTo(sum, within(1e-14));
      }
    }
  }
}
