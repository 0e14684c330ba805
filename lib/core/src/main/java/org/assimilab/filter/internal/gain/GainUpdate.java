package org.assimilab.filter.internal.gain;

import java.util.Arrays;
import java.util.function.Consumer;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Denkf;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.OrthogonalObservations;
import org.assimilab.filter.internal.local.Found;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.filter.internal.local.Taper;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/**
 * The update of {@link Enkf} and {@link Denkf}: each member moves by the gain K times an innovation
 * of its own. Observations are scaled so that R is the identity.
 */
public final class GainUpdate implements Analysis {
  /** A smaller pivot of the system, scaled to a unit diagonal, has under five good digits. */
  private static final double LEAST_PIVOT = 1e-11;

  private final Taper taper;
  private final double factor;
  private final Consumer<Anomalies> innovations;
  private final Anomalies anomalies = new Anomalies();

  /** Pivoted LU, not Cholesky: a step localisation can make H C H' + R indefinite. */
  private final LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();

  private final DMatrixRMaj system = new DMatrixRMaj(1, 1);
  private double[][] transposed = {};
  private double[][] amongObservations = {};
  private double[][] withState = {};
  private double[][] observationWeights = {};
  private double[][] stateWeights = {};
  private final ObservationMap map;
  private final Found found = new Found();

  /**
   * Makes the update.
   *
   * @param factor what turns the anomalies' sums of products into the covariance inside K
   * @param innovations replaces each member's observed anomaly by its innovation
   */
  public GainUpdate(Taper taper, double factor, Consumer<Anomalies> innovations) {
    this.taper = taper;
    map = new ObservationMap(taper);
    this.factor = factor;
    this.innovations = innovations;
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    int members = ensemble.members();
    int size = ensemble.size();
    int count = observation.size();
    makeRoom(members, size, count);
    anomalies.measure(ensemble, observation);
    findWeights(observation, size);

    Blocks.transpose(anomalies.observed, transposed, members, count);
    Blocks.multiply(transposed, anomalies.observed, amongObservations, count, members, count);
    double trace = 0;
    for (int j = 0; j < count; j++) {
      trace += amongObservations[j][j];
    }
    boolean vast = OrthogonalObservations.isNeeded(trace, members);
    if (vast && taper.isNone()) {
      moveWithoutProducts(ensemble, count);
      return;
    }
    Blocks.multiply(transposed, anomalies.state, withState, count, members, size);
    for (int j = 0; j < count; j++) {
      multiplyEach(amongObservations[j], observationWeights[j], count);
      multiplyEach(withState[j], stateWeights[j], size);
      amongObservations[j][j] += 1;
    }
    if (vast) {
      solveScaled(count, size);
    } else {
      solveForGain(count, size);
    }
    innovations.accept(anomalies);
    Blocks.multiplyAdd(anomalies.observed, withState, ensemble.states(), members, count, size);
  }

  /** The same update, as weights on the anomalies. */
  private void moveWithoutProducts(Ensemble ensemble, int count) {
    int members = ensemble.members();
    innovations.accept(anomalies);
    var rotated = new OrthogonalObservations(transposed, count, members, anomalies.observed);
    double[][] weights = Blocks.scratch(members, members);
    double[] direction = new double[members];
    for (int r = 0; r < rotated.rank(); r++) {
      double gain = factor / (1 + factor * rotated.anomalies(r, direction));
      for (int n = 0; n < members; n++) {
        Vectors.addScaled(weights[n], gain * rotated.innovation(r, n), direction);
      }
    }
    Blocks.multiplyAdd(
        weights, anomalies.state, ensemble.states(), members, members, ensemble.size());
  }

  /** Solves with each observation in units of its own spread, so that the pivots show any loss. */
  private void solveScaled(int count, int size) {
    double[] scales = new double[count];
    Arrays.setAll(scales, j -> 1 / Math.sqrt(amongObservations[j][j]));
    double widest = 1 / Arrays.stream(scales).min().orElseThrow();
    OrthogonalObservations.checkSpread(widest);
    for (int j = 0; j < count; j++) {
      multiplyEach(amongObservations[j], scales, count);
      multiplyAll(amongObservations[j], scales[j], count);
      multiplyAll(withState[j], scales[j], size);
    }
    factorise(count);
    for (int j = 0; j < count; j++) {
      if (!(Math.abs(lu.getLU().get(j, j)) >= LEAST_PIVOT)) {
        throw OrthogonalObservations.tooWide(widest);
      }
    }
    substitute(count, size);
    for (int j = 0; j < count; j++) {
      multiplyAll(withState[j], scales[j], size);
    }
  }

  private void makeRoom(int members, int size, int count) {
    Memory.requireRoom(
        "The EnKF's gain", count, 2L * size + 4L * count, "use the ETKF or fewer observations");
    transposed = Blocks.atLeast(transposed, count, members);
    amongObservations = Blocks.atLeast(amongObservations, count, count);
    observationWeights = Blocks.atLeast(observationWeights, count, count);
    withState = Blocks.atLeast(withState, count, size);
    stateWeights = Blocks.atLeast(stateWeights, count, size);
  }

  /** Localisation times the covariance's factor; kept for as long as the operator is the same. */
  private void findWeights(Observation observation, int size) {
    if (!taper.isNone() && !map.fill(observation, size)) {
      return;
    }
    for (int j = 0; j < observation.size(); j++) {
      Arrays.fill(observationWeights[j], taper.isNone() ? factor : 0);
      Arrays.fill(stateWeights[j], taper.isNone() ? factor : 0);
      if (!taper.isNone()) {
        map.observationsNear(j, found).scatter(factor, observationWeights[j]);
        map.valuesNear(j, found).scatter(factor, stateWeights[j]);
      }
    }
  }

  private void solveForGain(int count, int size) {
    if (!factorise(count)) {
      throw new DivergedException("The EnKF's matrix H C H' + R is singular.");
    }
    substitute(count, size);
  }

  /** Returns whether H C H' + R is regular. */
  private boolean factorise(int count) {
    if (system.data.length < count * count) {
      Memory.requireFree(
          "The EnKF's gain", Memory.bytes(2L * count, count), "use the ETKF or fewer observations");
    }
    Blocks.copy(amongObservations, system, count, count);
    return lu.decompose(system) && !lu.isSingular();
  }

  /** Turns H C into K', substituting whole rows at a time so that the work vectorises. */
  private void substitute(int count, int size) {
    double[] factors = lu.getLU().data;
    int[] swaps = lu.getIndx();
    for (int j = 0; j < count; j++) {
      double[] row = withState[swaps[j]];
      withState[swaps[j]] = withState[j];
      withState[j] = row;
      eliminate(factors, count, j, 0, j, size);
    }
    for (int j = count - 1; j >= 0; j--) {
      eliminate(factors, count, j, j + 1, count, size);
      multiplyAll(withState[j], 1 / factors[j * count + j], size);
    }
  }

  private void eliminate(double[] factors, int count, int j, int from, int to, int size) {
    double[] target = withState[j];
    for (int k = from; k < to; k++) {
      double factor = factors[j * count + k];
      double[] source = withState[k];
      for (int i = 0; i < size; i++) {
        target[i] -= factor * source[i];
      }
    }
  }

  private static void multiplyAll(double[] values, double factor, int length) {
    for (int i = 0; i < length; i++) {
      values[i] *= factor;
    }
  }

  private static void multiplyEach(double[] values, double[] factors, int length) {
    for (int i = 0; i < length; i++) {
      values[i] *= factors[i];
    }
  }
}
