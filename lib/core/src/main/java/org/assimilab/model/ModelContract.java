package org.assimilab.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Derivative;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.progress.Resources;

/**
 * The test that every {@link DifferentiableModel} must pass, ours and yours.
 *
 * <pre>{@code
 * ModelContract.check(Lorenz96.standard(), 1).require();
 * }</pre>
 *
 * @param findings one for each property tested
 */
public record ModelContract(List<Finding> findings) {
  private static final double ROUNDING = 1e-9;
  private static final double DIFFERENCES = 1e-5;

  /**
   * One property.
   *
   * @param property what should hold
   * @param error the relative error measured; infinite if the model gave no finite numbers
   * @param limit the largest error that passes
   */
  public record Finding(String property, double error, double limit) {
    /** Whether the error is within the limit. */
    public boolean passes() {
      return error <= limit;
    }
  }

  /** Copies the list. */
  public ModelContract {
    findings = List.copyOf(findings);
  }

  /** Checks 10 steps, after a spin-up of 200 from the model's own initial state. */
  public static ModelContract check(DifferentiableModel model, long seed) {
    double[] start = model.initialState(Seeds.stream(seed, "contract start"));
    return check(model, model.advance(start, 200), 10, seed);
  }

  /** Checks this many steps from a state, along random directions drawn from the seed. */
  public static ModelContract check(
      DifferentiableModel model, double[] state, int steps, long seed) {
    return check(model, state, random -> Seeds.gaussian(random, model.size()), steps, seed);
  }

  /**
   * Checks this many steps from a state, along directions drawn from a covariance of its errors.
   * Use it when the variables differ greatly in size, such as a rate beside a population.
   */
  public static ModelContract check(
      DifferentiableModel model, double[] state, Covariance errors, int steps, long seed) {
    Checks.require(
        errors.size() == model.size() || errors.size() == model.size() - model.memorySize(),
        "The errors' covariance has %d variables: give one of %d, like the model's state.",
        errors.size(),
        model.size());
    return check(
        model, state, random -> Arrays.copyOf(errors.sample(random), model.size()), steps, seed);
  }

  private static ModelContract check(
      DifferentiableModel model,
      double[] state,
      Function<RandomGenerator, double[]> directions,
      int steps,
      long seed) {
    double[] end = model.advance(state, Checks.atLeast("The number of steps", steps, 1));
    Linearisation linear = Resources.held(model.linearisation(steps));
    double[] remembered = state.clone();
    for (int k = 0; k < steps; k++) {
      linear.step(k, remembered);
    }
    Derivative step =
        new Derivative(
            state,
            directions,
            x -> model.advance(x, steps),
            d -> {
              double[] result = d.clone();
              for (int k = 0; k < steps; k++) {
                linear.tangent(k, result);
              }
              return result;
            },
            s -> {
              double[] result = s.clone();
              for (int k = steps - 1; k >= 0; k--) {
                linear.adjoint(k, result);
              }
              return result;
            });
    RandomGenerator random = Seeds.stream(seed, "contract directions");
    Derivative output =
        Derivative.ofWriters(
            end,
            directions,
            model.outputSize(),
            model::output,
            (d, physical) -> model.outputTangent(end, d, physical),
            (s, sum) -> model.outputAdjoint(end, s, sum),
            Seeds.gaussian(random, model.size()));
    return new ModelContract(
        List.of(
            finding(
                "the remembered steps are the model's",
                Derivative.distance(remembered, end),
                ROUNDING),
            finding("the tangent is linear", step.nonlinearity(random), ROUNDING),
            finding("the tangent matches differences", step.tangentError(random), DIFFERENCES),
            finding("the adjoint is its transpose", step.adjointError(random), ROUNDING),
            finding(
                "the output's tangent matches differences",
                output.tangentError(random),
                DIFFERENCES),
            finding(
                "the output's adjoint adds its transpose", output.adjointError(random), ROUNDING)));
  }

  /** Whether every property holds. */
  public boolean passes() {
    return findings.stream().allMatch(Finding::passes);
  }

  /**
   * Returns this report if every property holds.
   *
   * @throws IllegalStateException otherwise, with the report as its message
   */
  public ModelContract require() {
    if (!passes()) {
      throw new IllegalStateException(
          "The model breaks its contract: mend the first property that fails.\n" + this);
    }
    return this;
  }

  @Override
  public String toString() {
    return findings.stream()
        .map(
            f ->
                Text.format(
                    "%-5s  %-41s error %.0e (limit %.0e)",
                    f.passes() ? "ok" : "FAILS", f.property(), f.error(), f.limit()))
        .collect(Collectors.joining("\n"));
  }

  private static Finding finding(String property, double error, double limit) {
    return new Finding(property, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error, limit);
  }
}
