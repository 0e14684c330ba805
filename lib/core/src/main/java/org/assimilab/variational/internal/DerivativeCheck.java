package org.assimilab.variational.internal;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Derivative;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.ModelContract;
import org.assimilab.model.internal.forms.ForwardingDerivatives;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;

/**
 * Refuses a wrong tangent or adjoint before a method trusts it. The test is made near the
 * background and not at it, since a state such as zero hides most mistakes, and it must fail at two
 * such states, since one may lie on a kink. Its directions are drawn from the background's
 * covariance, so each variable moves in its own units, and are the same in every run.
 */
public final class DerivativeCheck {
  private static final int MOST_STEPS = 5;
  private static final int MOST_OPERATORS = 4;
  private static final int ATTEMPTS = 2;
  private static final double LIMIT = 1e-5;

  /** In background deviations. */
  private static final double NEAR = 0.1;

  private final Model model;
  private final double[] background;
  private final Covariance errors;

  /** A check near this state of the model, whose errors have this covariance. */
  public DerivativeCheck(Model model, double[] background, Covariance errors) {
    this.model = model;
    this.background = Checks.length("The background", background, model.size()).clone();
    this.errors = model.stateCovariance(errors);
  }

  /**
   * Throws unless the derivatives that the model supplies pass {@link ModelContract}.
   *
   * @param steps how many steps the method linearises; no more than five are tested
   * @param otherwise ends the message: what the user can do instead of mending them
   */
  public void requireModel(int steps, String otherwise) {
    if (!ForwardingDerivatives.areSupplied(model) || steps == 0) {
      return;
    }
    ModelContract failed = null;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        ModelContract report =
            ModelContract.check(
                DifferentiableModel.of(model),
                near(attempt),
                errors,
                Math.min(steps, MOST_STEPS),
                attempt);
        if (report.passes()) {
          return;
        }
        failed = report;
      } catch (DivergedException ignored) {
        // The model's fault and not its derivatives': the run will say so.
      }
    }
    Checks.require(
        failed == null,
        "The model's tangent or adjoint is wrong: mend the first property that fails, or %s.\n%s",
        otherwise,
        failed);
  }

  /** Throws unless the tangents and adjoints of the series' first few operators are right. */
  public void requireOperators(ObservationSeries observations) {
    IntStream.range(0, observations.cycles())
        .mapToObj(cycle -> observations.at(cycle).asMeasured().operator())
        .filter(operator -> operator.size() > 0)
        .limit(observations.isOnDemand() ? 1 : MOST_OPERATORS)
        .distinct()
        .forEach(this::requireOperator);
  }

  private void requireOperator(ObservationOperator operator) {
    operator.checkStateSize(model.outputSize());
    String fault =
        faultOf(
            operator,
            near(0),
            random -> Vectors.plus(output(drawn(random)), -1, output(background)));
    // The covariance may hardly move what is observed, so the second try moves all variables alike.
    Checks.require(
        fault.isEmpty()
            || faultOf(operator, near(1), random -> Seeds.gaussian(random, model.outputSize()))
                .isEmpty(),
        "The observation operator's %s: mend it, or remove tangent() and addAdjoint() to have them differenced.",
        fault);
  }

  private String faultOf(
      ObservationOperator operator,
      double[] modelState,
      Function<RandomGenerator, double[]> directions) {
    double[] state = output(modelState);
    RandomGenerator random = Seeds.stream(0, "operator check");
    Derivative derivative =
        Derivative.ofWriters(
            state,
            directions,
            operator.size(),
            operator::apply,
            (dx, dy) -> operator.tangent(state, dx, dy),
            (dy, dx) -> operator.addAdjoint(state, dy, dx),
            Seeds.gaussian(random, state.length));
    if (DivergedException.hasDiverged(derivative.function().apply(state))) {
      // Outside the operator's domain there is nothing to test.
      return "";
    }
    double tangent = derivative.tangentError(random);
    if (tangent > LIMIT) {
      return Text.format("tangent differs from finite differences by %.0e", tangent);
    }
    double adjoint = derivative.adjointError(random);
    return adjoint <= LIMIT
        ? ""
        : Text.format("addAdjoint differs from adding the tangent's transpose by %.0e", adjoint);
  }

  private double[] near(int attempt) {
    return drawn(Seeds.stream(attempt, "near the background"));
  }

  private double[] drawn(RandomGenerator random) {
    return Vectors.plus(background, NEAR, errors.sample(random));
  }

  private double[] output(double[] state) {
    double[] physical = new double[model.outputSize()];
    model.output(state, physical);
    return physical;
  }
}
