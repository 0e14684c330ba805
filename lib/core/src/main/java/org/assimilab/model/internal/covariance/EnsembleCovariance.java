package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;

/**
 * An ensemble's covariance times a correlation, entry by entry. Its root sums the anomalies, each
 * times a smooth field of its own (Lorenc 2003).
 */
public final class EnsembleCovariance implements Covariance {
  private final double[][] anomalies;
  private final Covariance correlation;

  /** A correlation that is smaller than the state repeats along it. */
  public EnsembleCovariance(Ensemble ensemble, Covariance correlation) {
    Checks.atLeast("The number of members", ensemble.members(), 2);
    Checks.require(!ensemble.isWeighted(), "The ensemble has weights: resample it first.");
    Checks.require(
        ensemble.size() % correlation.size() == 0,
        "The localisation has %d variables: give one for the %d of the state, or for the points of one of its layers.",
        correlation.size(),
        ensemble.size());
    this.correlation = correlation;
    anomalies =
        Memory.matrix(
            "The ensemble's anomalies", ensemble.members(), ensemble.size(), "use fewer members");
    ensemble.anomalies(new double[ensemble.size()], anomalies);
    double scale = 1 / Math.sqrt(anomalies.length - 1);
    for (double[] anomaly : anomalies) {
      Arrays.setAll(anomaly, i -> scale * anomaly[i]);
    }
  }

  @Override
  public int size() {
    return anomalies[0].length;
  }

  @Override
  public int rank() {
    return Math.multiplyExact(anomalies.length, correlation.rank());
  }

  @Override
  public Root root() {
    Root smoothing = correlation.root();
    double[] control = new double[correlation.rank()];
    double[] field = new double[correlation.size()];
    return new Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        Arrays.fill(x, 0, size(), 0);
        for (int n = 0; n < anomalies.length; n++) {
          double[] anomaly = anomalies[n];
          System.arraycopy(v, n * control.length, control, 0, control.length);
          smoothing.multiply(control, field);
          for (int from = 0; from < anomaly.length; from += field.length) {
            for (int i = 0; i < field.length; i++) {
              x[from + i] += anomaly[from + i] * field[i];
            }
          }
        }
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        for (int n = 0; n < anomalies.length; n++) {
          double[] anomaly = anomalies[n];
          Arrays.fill(field, 0);
          for (int from = 0; from < anomaly.length; from += field.length) {
            for (int i = 0; i < field.length; i++) {
              field[i] += anomaly[from + i] * x[from + i];
            }
          }
          smoothing.multiplyTransposed(field, control);
          System.arraycopy(control, 0, v, n * control.length, control.length);
        }
      }
    };
  }

  @Override
  public String toString() {
    return Text.format(
        "Covariance of %d members, localised by %s",
        anomalies.length, Text.withoutAddresses(correlation));
  }
}
