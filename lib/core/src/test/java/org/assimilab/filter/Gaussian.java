package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.ejml.simple.SimpleMatrix;

/** The textbook Kalman update, written out with matrices. */
record Gaussian(SimpleMatrix mean, SimpleMatrix covariance) {
  static Gaussian of(Ensemble ensemble) {
    return new Gaussian(new SimpleMatrix(ensemble.mean()), new SimpleMatrix(ensemble.covariance()));
  }

  Gaussian update(Observation observation) {
    int size = mean.getNumRows();
    int count = observation.size();
    if (count == 0) {
      return this;
    }
    SimpleMatrix h = new SimpleMatrix(count, size);
    SimpleMatrix r = new SimpleMatrix(count, count);
    for (int i = 0; i < size; i++) {
      double[] column = new double[count];
      observation.operator().apply(unit(size, i), column);
      h.setColumn(i, 0, column);
    }
    for (int j = 0; j < count; j++) {
      r.set(j, j, observation.variance(j));
    }
    SimpleMatrix cross = covariance.mult(h.transpose());
    SimpleMatrix gain = cross.mult(h.mult(cross).plus(r).invert());
    return new Gaussian(
        mean.plus(gain.mult(new SimpleMatrix(observation.values()).minus(h.mult(mean)))),
        covariance.minus(gain.mult(cross.transpose())));
  }

  double[] centre() {
    return mean.getDDRM().data;
  }

  static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  static Observation randomObservation(int count, int size, RandomGenerator random) {
    double[][] h = Ensemble.around(new double[size], 1, count, random).states();
    return Observation.of(
        ObservationOperator.matrix(h),
        random.doubles(count, -2, 2).toArray(),
        random.doubles(count, 0.1, 3).toArray());
  }
}
