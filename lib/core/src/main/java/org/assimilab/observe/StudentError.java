package org.assimilab.observe;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import smile.math.special.Gamma;

/** See {@link ErrorModel#studentT}. */
final class StudentError implements ErrorModel {
  private final double freedom;
  private final double scale;
  private final double logPeak;

  StudentError(double freedom, double scale) {
    this.freedom = Checks.between("The number of degrees of freedom", freedom, 0.5, 1e6);
    this.scale = Checks.positive("The error's scale", scale);
    logPeak =
        Gamma.lgamma((freedom + 1) / 2)
            - Gamma.lgamma(freedom / 2)
            - Math.log(scale * Math.sqrt(freedom * Math.PI));
  }

  @Override
  public double logDensity(double observed, double exact) {
    double z = (observed - exact) / scale;
    return logPeak - (freedom + 1) / 2 * Math.log1p(z * z / freedom);
  }

  /** The polar method of Bailey (1994). */
  @Override
  public double sample(double exact, RandomGenerator random) {
    double radius = StrictMath.expm1(-2 / freedom * StrictMath.log(1 - random.nextDouble()));
    double angle = 2 * Math.PI * random.nextDouble();
    return exact + scale * Math.sqrt(freedom * radius) * StrictMath.cos(angle);
  }

  @Override
  public double variance(double observed) {
    return scale * scale * (freedom > 2 ? freedom / (freedom - 2) : (freedom + 3) / (freedom + 1));
  }

  @Override
  public double slope(double observed, double exact) {
    return weight(observed, exact) * (exact - observed);
  }

  @Override
  public double weight(double observed, double exact) {
    return (freedom + 1) / (freedom * scale * scale + (exact - observed) * (exact - observed));
  }

  @Override
  public String toString() {
    return Text.format(
        "Student's t of %s degrees and scale %s", Text.number(freedom), Text.number(scale));
  }
}
