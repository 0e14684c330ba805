package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.Reference.assertClose;

import java.util.SplittableRandom;
import org.assimilab.model.Ensemble;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ProductsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private double[][] gaussian(int rows, int columns) {
    return Ensemble.around(new double[columns], 1, rows, random).states();
  }

  @Test
  void everyShapeGivesTheProductWithAndWithoutVectors() {
    assertThat(Products.BEST.getClass()).isNotEqualTo(Products.class);
    for (int columns = 1; columns <= 66; columns++) {
      int rows = 1 + columns % 7;
      double[][] a = gaussian(rows, 3);
      double[][] b = gaussian(3, columns);
      double[][] plain = gaussian(rows, columns);
      double[][] best = Matrices.copy(plain);
      SimpleMatrix product = new SimpleMatrix(a).mult(new SimpleMatrix(b));
      double[][] sum = product.plus(new SimpleMatrix(plain)).toArray2();
      new Products().multiply(a, b, plain, plain, rows, 3, columns);
      Products.BEST.multiply(a, b, best, best, rows, 3, columns);
      assertThat(best).isDeepEqualTo(plain);
      assertClose(best, sum, 1e-14);
      Products.BEST.multiply(a, b, null, best, rows, 3, columns);
      assertClose(best, product.toArray2(), 1e-14);
    }
  }

  @Test
  void aCombinationRoundsLikeThePlainOne() {
    double[][][] terms = {gaussian(3, 16), gaussian(3, 16), gaussian(3, 16), gaussian(3, 16)};
    double[] factors = gaussian(1, 4)[0];
    double[][] plain = new double[3][16];
    double[][] best = new double[3][16];
    new Products().combineFour(terms, factors, plain);
    Products.BEST.combineFour(terms, factors, best);
    assertThat(best).isDeepEqualTo(plain);
  }
}
