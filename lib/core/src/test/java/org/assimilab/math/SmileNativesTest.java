package org.assimilab.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import smile.math.kernel.GaussianKernel;
import smile.math.matrix.Matrix;
import smile.regression.GaussianProcessRegression;

/** Smile needs native code, which the build picks for each platform. */
@EnabledOnOs(
    value = {OS.LINUX, OS.MAC},
    architectures = {"amd64", "x86_64", "aarch64"})
class SmileNativesTest {
  @Test
  void matricesSolve() {
    double[] x = Matrix.of(new double[][] {{2, 1}, {1, 3}}).lu().solve(new double[] {4, 7});
    assertThat(x).containsExactly(new double[] {1, 2}, within(1e-12));
  }

  @Test
  void aGaussianProcessInterpolates() {
    double[][] x = {{0}, {0.5}, {1}, {1.5}, {2}};
    double[] y = {0, Math.sin(0.5), Math.sin(1), Math.sin(1.5), Math.sin(2)};
    var process = GaussianProcessRegression.fit(x, y, new GaussianKernel(1.5), 1e-8);
    assertThat(process.predict(new double[] {0.75})).isCloseTo(Math.sin(0.75), within(1e-2));
  }
}
