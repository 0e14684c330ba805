package org.assimilab.nongaussian;

import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;

/**
 * The ensemble score filter (Bao, Zhang and Zhang 2024): a diffusion model that needs no training.
 * At pseudo-time t from 0 to 1, a forecast member x is blurred to a Gaussian of mean (1 - t / 2) x
 * and variance b² + (1 - b²) t. The analysis runs that diffusion backwards, along the score (the
 * gradient of the log-density) of those Gaussians plus (1 - t) times that of the likelihood.
 *
 * <p>That sum is not the blurred posterior's score, so the analysis is biased however many members
 * it has. It uses no covariance: it needs no localisation, and corrects only the variables that an
 * observation reads. It needs the operator's gradient at each step, which is exact and quick for
 * {@code ObservationOperator.expression}, and else comes from finite differences.
 *
 * <pre>{@code
 * ScoreFilter.members(20).bandwidth(0.5).inflation(1.2)
 * }</pre>
 */
public final class ScoreFilter implements Filter {
  private final int members;
  private final double inflation;
  private final double bandwidth;
  private final int steps;
  private final int batch;

  /** 0 for each variable's forecast deviation. */
  private final double scale;

  private ScoreFilter(
      int members, double inflation, double bandwidth, int steps, int batch, double scale) {
    this.members = Checks.atLeast("The number of members", members, 2);
    this.inflation = Checks.positive("The inflation", inflation);
    this.bandwidth = Checks.between("The bandwidth", bandwidth, 0.01, 1);
    this.steps = Checks.atLeast("The number of steps", steps, 2);
    this.batch = Checks.atLeast("The batch", batch, 1);
    Checks.require(
        batch <= members, "The batch is %d: give at most the %d members.", batch, members);
    this.scale = scale;
  }

  /** A filter of this many members, 2 or more, without inflation. */
  public static ScoreFilter members(int members) {
    return new ScoreFilter(members, 1, 0.5, 30, 1, 0);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1.1 to 1.3; the covariance grows by its square
   */
  public ScoreFilter inflation(double factor) {
    return new ScoreFilter(members, factor, bandwidth, steps, batch, scale);
  }

  /**
   * Sets b, the deviation of the Gaussian round each forecast member. The wider it is, the further
   * an observation moves the member.
   *
   * @param share of the {@link #scale}, from 0.01 to 1; 0.5 unless set. The paper has 0.16
   */
  public ScoreFilter bandwidth(double share) {
    return new ScoreFilter(members, inflation, share, steps, batch, scale);
  }

  /**
   * Sets the number of steps in pseudo-time. Precise observations need more, since one step pulls a
   * variable by at most twice the deviation of its noise.
   *
   * @param count 2 or more; 30 unless set
   */
  public ScoreFilter steps(int count) {
    return new ScoreFilter(members, inflation, bandwidth, count, batch, scale);
  }

  /**
   * Lets this many forecast members make the prior score of each analysis member, beginning with
   * its own. More suit a state of few variables, and cost in proportion.
   *
   * @param count from 1 to N; 1 unless set, as in the paper's experiments
   */
  public ScoreFilter batch(int count) {
    return new ScoreFilter(members, inflation, bandwidth, steps, count, scale);
  }

  /**
   * Diffuses every variable in this one unit, as the paper does with 1. Each analysis then adds
   * noise of the bandwidth times this.
   *
   * @param unit in the state's units. Unless set, each variable has its own forecast deviation, and
   *     the members are first drawn together so that the bandwidth adds no variance
   */
  public ScoreFilter scale(double unit) {
    return new ScoreFilter(
        members, inflation, bandwidth, steps, batch, Checks.positive("The scale", unit));
  }

  @Override
  public int members() {
    return members;
  }

  double inflation() {
    return inflation;
  }

  double bandwidth() {
    return bandwidth;
  }

  int steps() {
    return steps;
  }

  int batch() {
    return batch;
  }

  double scale() {
    return scale;
  }

  @Override
  public String name() {
    return "Score filter";
  }

  @Override
  public void checkModel(Model model) {
    Checks.require(
        !model.hasHiddenState() || model.memorySize() > 0,
        "The score filter uses no covariance, so it cannot keep the %d values of the model's hidden state in step: use Etkf or RankHistogramFilter.%s",
        model.size(),
        HiddenState.remedy(model));
  }

  @Override
  public boolean assumesGaussianErrors() {
    return false;
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return new ReverseDiffusion(this, random);
  }

  @Override
  public String toString() {
    return Text.format(
        "ScoreFilter[members=%d, inflation=%s, bandwidth=%s, steps=%d, batch=%d, scale=%s]",
        members, inflation, bandwidth, steps, batch, scale == 0 ? "the forecast's" : scale);
  }
}
