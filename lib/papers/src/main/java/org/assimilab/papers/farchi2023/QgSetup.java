package org.assimilab.papers.farchi2023;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.QgChannel;
import org.assimilab.observe.Bilinear;
import org.assimilab.observe.Observations;
import org.assimilab.variational.FourDVar;

/** The experiment of section 4.1, with our choices where the paper is silent. Time is in days. */
public final class QgSetup {
  /** States are scored this many times a day. */
  public static final int HOURS = 24;

  /** The model that makes the truth. */
  public static final QgChannel TRUTH = QgChannel.reference();

  /** The model that assimilates and forecasts. */
  public static final QgChannel MODEL = QgChannel.perturbed();

  /** B. The deviation is the paper's; the length of 600 km and the 0.2 between layers are ours. */
  public static final Covariance B =
      Covariance.gaussian(QgChannel.GRID, 0.4, 600 / QgChannel.SPACING_KM, 0.2);

  /** Q, per model step. The deviation is the paper's; 1600 km and the 0.8 are ours. */
  public static final Covariance Q =
      Covariance.gaussian(QgChannel.GRID, 0.004, 1600 / QgChannel.SPACING_KM, 0.8);

  /** P, which we apply to the weights of the standardised network. */
  public static final Covariance P = Covariance.diagonal(386, 0.02);

  private static final int RELAXATION_DAYS = 256;

  /** Trials that share a truth need not each relax it. */
  private static final Map<Long, double[]> STARTS = new ConcurrentHashMap<>();

  /** The first relaxation is the same for every seed. */
  private static double[] relaxed;

  private QgSetup() {}

  /**
   * The 30 sites. The paper does not list its own. These follow the rule of the public OOPS: a
   * fixed stride through the points of both layers that do not touch a wall.
   */
  public static Bilinear sites() {
    return Bilinear.at(
        QgChannel.GRID,
        IntStream.rangeClosed(1, 30)
            .map(n -> 989 * n % 1440)
            .mapToObj(m -> new Bilinear.Site(m / 720, 1 + m % 720 / 40, m % 40))
            .toList());
  }

  /** Hourly cycles, of which those at 01:00, 03:00 and so on observe the sites with noise 0.2. */
  public static Observations observations() {
    return Observations.inTurn(Observations.through(sites()).noise(0.2), Observations.at())
        .every(1.0 / HOURS);
  }

  /** A true state: 256 days from the uniform flow, a draw from B, and 256 days more. */
  public static double[] trueStart(long seed) {
    return STARTS.computeIfAbsent(seed, QgSetup::perturbAndRelax).clone();
  }

  private static double[] perturbAndRelax(long seed) {
    double[] kick = B.sample(Seeds.stream(seed, "perturbation"));
    return TRUTH.advance(Vectors.plus(relaxed(), 1, kick), TRUTH.stepsIn(RELAXATION_DAYS));
  }

  private static synchronized double[] relaxed() {
    if (relaxed == null) {
      relaxed = TRUTH.advance(TRUTH.uniformFlow(), TRUTH.stepsIn(RELAXATION_DAYS));
    }
    return relaxed;
  }

  /** Some days from this true state and this background. It keeps only scores. */
  public static Twin twin(double[] truth, double[] background, int days, long seed) {
    return Twin.of(TRUTH)
        .truthFrom(truth)
        .observe(observations())
        .cycles(days * HOURS)
        .seed(seed)
        .forecastWith(MODEL)
        .startFrom(Ensemble.of(background))
        .scoresOnly();
  }

  /**
   * The method with windows of a day, and our choice of 2 outer loops that stop when the gradient
   * has fallen 50-fold. That takes about 15 iterations in all; going on does not lower the errors.
   */
  public static FourDVar daily(FourDVar method) {
    return method.window(1).outerLoops(2).innerIterations(30).tolerance(0.02);
  }
}
