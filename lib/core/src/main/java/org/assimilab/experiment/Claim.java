package org.assimilab.experiment;

import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;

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
  private record Test(DoublePredicate accepts, String text) {}

  private final String id;
  private final String source;
  private final String statement;
  private double published = Double.NaN;
  private Summary measured;
  private Test test;
  private Test ownRange;
  private boolean paperScaleOnly;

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
    double centre = published;
    return judged(x -> Math.abs(x - centre) <= tolerance, "± " + Text.number(tolerance), reason);
  }

  /** Holds between these bounds, both included, for this reason. */
  public Claim between(double low, double high, String reason) {
    Test range = range(low, high, "", reason);
    return with(copy -> copy.test = range);
  }

  /** Holds above this bound, for this reason. */
  public Claim above(double bound, String reason) {
    Checks.finite("The bound", bound);
    return judged(x -> x > bound, "above " + Text.number(bound), reason);
  }

  /** Holds below this bound, for this reason. */
  public Claim below(double bound, String reason) {
    Checks.finite("The bound", bound);
    return judged(x -> x < bound, "below " + Text.number(bound), reason);
  }

  /** Where it does not hold, it differs if measured in our own range; the finding says why. */
  public Claim differsBetween(double low, double high, String finding) {
    Test range = range(low, high, "our own range is ", finding);
    return with(copy -> copy.ownRange = range);
  }

  /** Is judged at paper scale alone. In the classroom it may go unmeasured. */
  public Claim paperScaleOnly() {
    return with(copy -> copy.paperScaleOnly = true);
  }

  /** The id. */
  public String id() {
    return id;
  }

  /** The verdict at this scale. A claim that should have been measured and was not fails. */
  public Verdict verdict(Scale scale) {
    Checks.require(test != null, "Claim %s has no test: call within, between, above or below.", id);
    if (paperScaleOnly && scale == Scale.CLASSROOM) {
      return Verdict.PAPER_SCALE;
    }
    if (measured == null) {
      return Verdict.FAILS;
    }
    if (test.accepts.test(measured.value())) {
      return Verdict.HOLDS;
    }
    boolean expected = ownRange != null && ownRange.accepts.test(measured.value());
    return expected ? Verdict.DIFFERS : Verdict.FAILS;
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

  private Claim judged(DoublePredicate accepts, String bounds, String reason) {
    Test judge = explained(accepts, bounds, reason);
    return with(copy -> copy.test = judge);
  }

  private Test range(double low, double high, String prefix, String reason) {
    Checks.require(low <= high, "The range is %s to %s: give the lower bound first.", low, high);
    String bounds = prefix + Text.number(low) + " to " + Text.number(high);
    return explained(x -> x >= low && x <= high, bounds, reason);
  }

  private Test explained(DoublePredicate accepts, String bounds, String reason) {
    Checks.require(!reason.isBlank(), "Claim %s has an empty reason: say why its bounds fit.", id);
    return new Test(accepts, bounds + ": " + reason);
  }

  private Claim with(Consumer<Claim> change) {
    Claim copy = new Claim(id, source, statement);
    copy.published = published;
    copy.measured = measured;
    copy.test = test;
    copy.ownRange = ownRange;
    copy.paperScaleOnly = paperScaleOnly;
    change.accept(copy);
    return copy;
  }

  @Override
  public String toString() {
    return id + " (" + source + "): " + statement + (measured == null ? "" : ": " + measured);
  }
}
