package org.assimilab.experiment;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;
import smile.stat.distribution.TDistribution;

/**
 * One statement of a paper, measured and judged. An ordering is a difference or a ratio that must
 * lie {@link #above} or {@link #below} a bound. A claim is immutable.
 *
 * <pre>{@code
 * Claim.of("sparse-rmse", "Table 3", "RMSE of the sparse EnKF")
 *     .published(0.877).within(0.05, "three times the spread between seeds")
 *     .measured(results.mean("rmse"))
 * }</pre>
 */
public final class Claim {
  /** What a claim tests. Tallies keep the kinds apart, since they are not equally hard to meet. */
  public enum Kind {
    /** A published value. */
    NUMBER,

    /** A published comparison: which of two is the greater, or that they are level. */
    ORDERING,

    /** A finding or an aim of our own, or our own bound on what a paper only draws or describes. */
    OURS;

    /** The word in a claims file: number, ordering or ours. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The values that pass, with both ends included. */
  private record Test(double least, double most, String text) {
    boolean accepts(double value) {
      return meets(value, value);
    }

    boolean meets(double low, double high) {
      return high >= least && low <= most;
    }

    boolean isOneSided() {
      return Double.isInfinite(least) || Double.isInfinite(most);
    }
  }

  /** From here on, Student's t is the Gaussian's 1.96 to four digits. */
  private static final int GAUSSIAN_FREEDOM = 10_000;

  private final String id;
  private final String source;
  private final String statement;
  private double published = Double.NaN;
  private Summary measured;
  private Test test;
  private Test ownRange;
  private boolean paperScaleOnly;
  private Kind kind;

  private Claim(String id, String source, String statement) {
    this.id = id;
    this.source = source;
    this.statement = statement;
  }

  /** A claim with an id such as "sparse-rmse", from a source such as "Table 3". */
  public static Claim of(String id, String source, String statement) {
    Checks.require(
        id.matches("[a-z0-9][a-z0-9.-]*"),
        "The claim's id is '%s': use lower-case letters, digits and hyphens.",
        id);
    return new Claim(id, source, statement);
  }

  /** Sets the paper's number. An ordering may have none. */
  public Claim published(double value) {
    Checks.finite("The published value", value);
    return with(copy -> copy.published = value);
  }

  /** Sets what was measured over several trials. */
  public Claim measured(Summary summary) {
    return with(copy -> copy.measured = summary);
  }

  /** Sets what was measured in a single trial. */
  public Claim measured(double value) {
    return measured(Summary.of(value));
  }

  /** Holds within this distance of the published value, for this reason. */
  public Claim within(double tolerance, String reason) {
    Checks.require(
        !Double.isNaN(published),
        "Claim %s has no published value: call published(...) first.",
        id);
    Checks.nonNegative("The tolerance", tolerance);
    return judged(
        published - tolerance, published + tolerance, "± " + Text.number(tolerance), reason);
  }

  /** Holds between these bounds, both included, for this reason. */
  public Claim between(double low, double high, String reason) {
    Test range = range(low, high, "", reason);
    return with(copy -> copy.test = range);
  }

  /** Holds above this bound, for this reason. */
  public Claim above(double bound, String reason) {
    Checks.finite("The bound", bound);
    return judged(
        Math.nextUp(bound), Double.POSITIVE_INFINITY, "above " + Text.number(bound), reason);
  }

  /** Holds below this bound, for this reason. */
  public Claim below(double bound, String reason) {
    Checks.finite("The bound", bound);
    return judged(
        Double.NEGATIVE_INFINITY, Math.nextDown(bound), "below " + Text.number(bound), reason);
  }

  /** Where it clearly misses, it differs if measured in our own range; the finding says why. */
  public Claim differsBetween(double low, double high, String finding) {
    Test range = range(low, high, "our own range is ", finding);
    return with(copy -> copy.ownRange = range);
  }

  /** Is judged at paper scale alone. In the classroom it may go unmeasured. */
  public Claim paperScaleOnly() {
    return with(copy -> copy.paperScaleOnly = true);
  }

  /** Names the kind, where that of {@link #kind()} would not be true of it. */
  public Claim kind(Kind named) {
    Objects.requireNonNull(named, "The kind is null: give NUMBER, ORDERING or OURS.");
    Checks.require(
        named != Kind.NUMBER || !Double.isNaN(published),
        "Claim %s has no published value, so it is no number: call published(...) first.",
        id);
    return with(copy -> copy.kind = named);
  }

  /** The id. */
  public String id() {
    return id;
  }

  /**
   * The kind that was {@linkplain #kind(Kind) named}. Without one, a claim whose source starts with
   * the word "Our" or "Ours" is ours, a test by {@link #above} or {@link #below} is an ordering,
   * and a range is a number if it holds the published value, and otherwise ours.
   */
  public Kind kind() {
    if (kind != null) {
      return kind;
    }
    if (source.matches("(?is)\\s*ours?\\b.*")) {
      return Kind.OURS;
    }
    if (test().isOneSided()) {
      return Kind.ORDERING;
    }
    return test.accepts(published) ? Kind.NUMBER : Kind.OURS;
  }

  /**
   * The verdict at this scale, by the measurement's 95% interval: its standard error times
   * Student's t with one degree of freedom less than its trials. A measurement without a standard
   * error is judged by its value alone. A claim that should have been measured and was not fails.
   */
  public Verdict verdict(Scale scale) {
    Test wanted = test();
    if (paperScaleOnly && scale == Scale.CLASSROOM) {
      return Verdict.PAPER_SCALE;
    }
    if (measured == null) {
      return Verdict.FAILS;
    }
    double margin = margin(measured);
    double low = measured.value() - margin;
    double high = measured.value() + margin;
    if (wanted.meets(low, high)) {
      return wanted.accepts(low) && wanted.accepts(high) ? Verdict.HOLDS : Verdict.INCONCLUSIVE;
    }
    if (ownRange == null || !ownRange.meets(low, high)) {
      return Verdict.FAILS;
    }
    // That the paper's test is missed is settled, however far the interval juts out of our range.
    return ownRange.accepts(measured.value()) ? Verdict.DIFFERS : Verdict.INCONCLUSIVE;
  }

  private static double margin(Summary summary) {
    if (Double.isNaN(summary.standardError())) {
      return 0;
    }
    // An error given for a single trial is no estimate from scatter, so the Gaussian limit applies.
    int freedom = summary.trials() == 1 ? GAUSSIAN_FREEDOM : summary.trials() - 1;
    return new TDistribution(Math.min(freedom, GAUSSIAN_FREEDOM)).quantile(0.975)
        * summary.standardError();
  }

  private Test test() {
    Checks.require(test != null, "Claim %s has no test: call within, between, above or below.", id);
    return test;
  }

  String source() {
    return source;
  }

  String statement() {
    return statement;
  }

  double publishedValue() {
    return published;
  }

  /** Null if nothing was measured. */
  Summary measurement() {
    return measured;
  }

  String tolerance() {
    return test.text + (ownRange == null ? "" : "; " + ownRange.text);
  }

  private Claim judged(double least, double most, String bounds, String reason) {
    Test judge = explained(least, most, bounds, reason);
    return with(copy -> copy.test = judge);
  }

  private Test range(double low, double high, String prefix, String reason) {
    Checks.require(low <= high, "The range is %s to %s: give the lower bound first.", low, high);
    String bounds = prefix + Text.number(low) + " to " + Text.number(high);
    return explained(low, high, bounds, reason);
  }

  private Test explained(double least, double most, String bounds, String reason) {
    Checks.require(!reason.isBlank(), "Claim %s has an empty reason: say why its bounds fit.", id);
    return new Test(least, most, bounds + ": " + reason);
  }

  private Claim with(Consumer<Claim> change) {
    Claim copy = new Claim(id, source, statement);
    copy.published = published;
    copy.measured = measured;
    copy.test = test;
    copy.ownRange = ownRange;
    copy.paperScaleOnly = paperScaleOnly;
    copy.kind = kind;
    change.accept(copy);
    return copy;
  }

  @Override
  public String toString() {
    return id + " (" + source + "): " + statement + (measured == null ? "" : ": " + measured);
  }
}
