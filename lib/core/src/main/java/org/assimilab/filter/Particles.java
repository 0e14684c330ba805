package org.assimilab.filter;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;
import org.assimilab.progress.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/** The two steps of the {@link ParticleFilter}, which change one ensemble in place. */
final class Particles {
  /** With fewer effective members than this, one has all the weight and there is no covariance. */
  private static final double COLLAPSED = 1 + 1e-9;

  /** A mean this many errors from the observation would round the misfits of the near members. */
  private static final double FAR = 1e6;

  private final Ensemble ensemble;
  private final int members;
  private final double bandwidth;
  private final RandomGenerator random;
  private final Anomalies anomalies = new Anomalies();
  private final QRDecompositionHouseholderColumn_DDRM qr =
      new QRDecompositionHouseholderColumn_DDRM();
  private final DMatrixRMaj matrix = new DMatrixRMaj(1, 1);
  private final double[] weights;
  private final int[] copies;
  private final double[] mean;

  /** Rows whose outer products sum to the jitter's covariance. */
  private final double[][] root;

  private final double[][] parents;
  private int collapses;

  Particles(ParticleFilter settings, Ensemble ensemble, RandomGenerator random) {
    members = settings.members();
    Checks.require(
        ensemble.members() == members,
        "The ensemble has %d members, but the particle filter is set to %d: make the two numbers"
            + " the same.",
        ensemble.members(),
        members);
    this.ensemble = ensemble;
    this.random = random;
    bandwidth = settings.jitter() * Math.pow(members, -1.0 / (ensemble.size() + 4));
    weights = new double[members];
    copies = new int[members];
    mean = new double[ensemble.size()];
    root = Blocks.scratch(members, mean.length);
    parents = Blocks.scratch(members, mean.length);
  }

  /** Bayes' rule, in logarithms, since the likelihoods themselves may all round to zero. */
  void reweigh(Observation observation) {
    if (observation.size() == 0) {
      return;
    }
    anomalies.measure(ensemble, observation);
    boolean far = Vectors.norm(anomalies.innovation) > FAR;
    double largest = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < members; n++) {
      double[] misfit = anomalies.observed[n];
      if (!observation.isGaussian()) {
        observation.operator().apply(ensemble.member(n), misfit);
        weights[n] = Math.log(ensemble.weight(n)) + observation.logDensity(misfit);
        largest = Math.max(largest, weights[n]);
        continue;
      }
      if (far) {
        observation.operator().apply(ensemble.member(n), misfit);
        for (int j = 0; j < misfit.length; j++) {
          misfit[j] = (misfit[j] - observation.value(j)) / Math.sqrt(observation.variance(j));
        }
      } else {
        Vectors.addScaled(misfit, -1, anomalies.innovation);
      }
      weights[n] = Math.log(ensemble.weight(n)) - Vectors.dot(misfit, misfit) / 2;
      largest = Math.max(largest, weights[n]);
    }
    if (!Double.isFinite(largest)) {
      throw new DivergedException("The observation is too far from every particle to weigh them.");
    }
    for (int n = 0; n < members; n++) {
      weights[n] = Math.exp(weights[n] - largest);
    }
    ensemble.weigh(weights);
    collapses += ensemble.effectiveMembers() < COLLAPSED ? 1 : 0;
  }

  /** Draws N members of equal weight, and jitters those that are not alone. */
  void resample() {
    countCopies();
    int rank = bandwidth == 0 ? 0 : findRoot();
    Blocks.copy(ensemble.states(), parents);
    int child = 0;
    for (int n = 0; n < members; n++) {
      for (int copy = 0; copy < copies[n]; copy++) {
        double[] member = ensemble.member(child++);
        System.arraycopy(parents[n], 0, member, 0, member.length);
        for (int r = 0; copies[n] > 1 && r < rank; r++) {
          Vectors.addScaled(member, random.nextGaussian(), root[r]);
        }
      }
      Progress.checkStop();
    }
    equalise();
  }

  /** Systematic resampling (Kitagawa 1996): N evenly spaced pointers with one random offset. */
  private void countCopies() {
    Arrays.fill(copies, 0);
    int last = members - 1;
    while (ensemble.weight(last) == 0) {
      last--;
    }
    double offset = random.nextDouble();
    double reached = ensemble.weight(0);
    int parent = 0;
    for (int pointer = 0; pointer < members; pointer++) {
      while (parent < last && reached <= (pointer + offset) / members) {
        reached += ensemble.weight(++parent);
      }
      copies[parent]++;
    }
  }

  /** Fills the first rows of {@link #root}, and returns how many. */
  private int findRoot() {
    if (ensemble.effectiveMembers() < COLLAPSED) {
      equalise();
    }
    ensemble.anomalies(mean, root);
    double unbiased = 1 / (1 - 1 / ensemble.effectiveMembers());
    for (int n = 0; n < members; n++) {
      double scale = bandwidth * Math.sqrt(unbiased * ensemble.weight(n));
      for (int i = 0; i < mean.length; i++) {
        root[n][i] *= scale;
      }
    }
    int size = mean.length;
    if (members <= size) {
      return members;
    }
    // The triangle of a QR decomposition has the same products in n rows, even if they are
    // singular.
    if (matrix.data.length < members * size) {
      Memory.requireFree(
          "The jitter's covariance", Memory.bytes(2L * members, size), "use fewer members");
    }
    Blocks.copy(root, matrix, members, size);
    qr.decompose(matrix);
    qr.getR(matrix, true);
    for (int r = 0; r < size; r++) {
      System.arraycopy(matrix.data, r * size, root[r], 0, size);
    }
    return size;
  }

  private void equalise() {
    Arrays.fill(weights, 1);
    ensemble.weigh(weights);
  }

  void keep(Memento memento) {
    ensemble.keep(memento);
    collapses = memento.count(collapses);
  }

  String remark() {
    return collapses == 0
        ? ""
        : Text.format("collapsed: one particle had all the weight after %d analyses", collapses);
  }
}
