package org.assimilab.filter.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.Reference;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class InverseRootTest {
  private static double[][] gaussian(int rows, int columns, double size, long seed) {
    return Ensemble.around(new double[columns], size, rows, Seeds.stream(seed, "S")).states();
  }

  @Property(tries = 60, seed = "1")
  void itsSquareInvertsTheMatrix(
      @ForAll @IntRange(min = 1, max = 40) int order,
      @ForAll @IntRange(min = -40, max = 4) int power,
      @ForAll long seed) {
    SimpleMatrix s = new SimpleMatrix(gaussian(order, 5, Math.pow(2, power / 2.0), seed));
    SimpleMatrix gram = s.mult(s.transpose());
    double[][] padded = new InverseRoot(order).of(gram.toArray2(), 7);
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
    EnsembleTransform exact = new EnsembleTransform(members);
    exact.factorise(observed, innovation, 33);
    Reference.assertClose(
        new EnsembleTransform(members).compute(observed, innovation, 33),
        exact.weights(members - 1),
        1e-11);
  }

  @Test
  void itDeclinesWhatItWouldDoSlowly() {
    for (double size : new double[] {1e4, Double.POSITIVE_INFINITY, Double.NaN}) {
      assertThat(new InverseRoot(1).of(new double[][] {{size}}, 1)).isNull();
    }
    double[][] large = new double[65][65];
    Arrays.fill(large[0], 0, 1, 1);
    assertThat(new InverseRoot(65).of(large, 1)).isNull();
  }
}
