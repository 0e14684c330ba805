package org.assimilab.observe;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;

/** Makes observations with one covariance R. Those that miss the same values share a whitening. */
final class CorrelatedErrors {
  private static final int MOST_VALUES = 2000;

  private final double[][] covariance;
  private final double[] variances;
  private final Map<BitSet, Whitening> whitenings = new HashMap<>();

  CorrelatedErrors(Covariance errors) {
    Checks.require(
        errors.size() <= MOST_VALUES,
        "%d observation errors are correlated, past the limit of %d: thin or average the observations.",
        errors.size(),
        MOST_VALUES);
    covariance = errors.matrix();
    variances = IntStream.range(0, covariance.length).mapToDouble(j -> covariance[j][j]).toArray();
  }

  static void checkSize(Covariance errors, ObservationOperator operator) {
    Checks.require(
        errors.size() == operator.size(),
        "The errors' covariance has %d variables: give one of %d, the number of observed values.",
        errors.size(),
        operator.size());
  }

  /** Keeps the array of values. */
  Observation observation(ObservationOperator operator, double[] values) {
    Observation measured = Observation.owning(operator, values, variances);
    BitSet present = new BitSet();
    IntStream.range(0, values.length).filter(j -> !Double.isNaN(values[j])).forEach(present::set);
    int[] kept = present.stream().toArray();
    if (Arrays.stream(kept)
        .allMatch(j -> Arrays.stream(kept).allMatch(k -> j == k || covariance[j][k] == 0))) {
      return measured;
    }
    Memory.requireRoom(
        "A whitening for each pattern of missing values",
        (whitenings.size() + 1L) * variances.length,
        variances.length,
        "use fewer cycles");
    return measured.whitened(
        whitenings.computeIfAbsent(present, key -> new Whitening(covariance, kept)));
  }
}
