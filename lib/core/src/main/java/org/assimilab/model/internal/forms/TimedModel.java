package org.assimilab.model.internal.forms;

import java.util.Objects;
import java.util.function.Supplier;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.TimedStep;
import org.assimilab.model.TimedTendency;
import org.assimilab.model.internal.Clock;

/**
 * A user's model that knows the time.
 *
 * @param steps makes a step with scratch space of its own
 */
public record TimedModel(String call, int size, double timeStep, Supplier<TimedStep> steps)
    implements Model {
  /** When Runge-Kutta takes its four slopes, as shares of a step. */
  private static final double[] STAGES = {0, 0.5, 0.5, 1};

  /** Checks the settings. */
  public TimedModel {
    Checks.atLeast("The state's size", size, 1);
    Checks.positive("The time step", timeStep);
  }

  /** The equation dx/dt = f(t, x), stepped by Runge-Kutta. */
  public static TimedModel ode(int size, double timeStep, TimedTendency tendency) {
    Objects.requireNonNull(tendency, "The tendency is null: give (t, x, dxdt) -> { ... }.");
    return new TimedModel(
        "ode",
        size,
        timeStep,
        () ->
            new TimedStep() {
              private double start;
              private int stage;
              private final Stepper scheme =
                  Model.ode(
                          size,
                          timeStep,
                          (x, dxdt) ->
                              tendency.evaluate(start + STAGES[stage++] * timeStep, x, dxdt))
                      .stepper();

              @Override
              public void step(double t, double[] x) {
                start = t;
                stage = 0;
                scheme.step(x);
              }
            });
  }

  /** A map that is told the time of its state. */
  public static TimedModel discrete(int size, double timeStep, TimedStep step) {
    Objects.requireNonNull(step, "The step is null: give (t, x) -> { ... }.");
    return new TimedModel(
        "discrete",
        size,
        timeStep,
        () ->
            new TimedStep() {
              private double start;
              private final Stepper checked =
                  Model.discrete(size, timeStep, x -> step.step(start, x)).stepper();

              @Override
              public void step(double t, double[] x) {
                start = t;
                checked.step(x);
              }
            });
  }

  @Override
  public boolean dependsOnTime() {
    return true;
  }

  @Override
  public Stepper stepper() {
    TimedStep step = steps.get();
    Clock clock = new Clock(timeStep);
    return new Stepper() {
      @Override
      public void setTime(double time) {
        clock.set(time);
      }

      @Override
      public void step(double[] state) {
        step.step(clock.now(), state);
        clock.tick(1);
      }

      @Override
      public void stepAll(double[][] members) {
        for (double[] member : members) {
          step.step(clock.now(), member);
        }
        clock.tick(1);
      }
    };
  }

  @Override
  public String toString() {
    return "Model." + call + "[size=" + size + ", timeStep=" + timeStep + ", with the time]";
  }
}
