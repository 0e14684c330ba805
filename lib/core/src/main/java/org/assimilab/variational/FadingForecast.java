package org.assimilab.variational;

import java.util.Arrays;
import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Correction;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;
import org.assimilab.space.Space;

/**
 * A model whose correction passes from one to another. Its state is that of the physics, then the
 * forcing in use, then the lead in steps.
 *
 * @param heldSteps for how many steps one forcing serves
 * @param time the lead at which the first correction's share is 1 / e, in model time units
 */
record FadingForecast(
    Model physics, Correction first, Correction lasting, int heldSteps, double time)
    implements Model {
  FadingForecast {
    Checks.positive("The time of fading", time);
    Checks.require(
        lasting.size() == physics.size(),
        "The lasting correction has %d values: give one of %d, like the model's state.",
        lasting.size(),
        physics.size());
  }

  /** The state at lead 0. */
  double[] start(double[] state) {
    return Arrays.copyOf(state, size());
  }

  @Override
  public int size() {
    return 2 * physics.size() + 1;
  }

  @Override
  public double timeStep() {
    return physics.timeStep();
  }

  @Override
  public int outputSize() {
    return physics.outputSize();
  }

  @Override
  public void output(double[] state, double[] physical) {
    physics.output(Arrays.copyOf(state, physics.size()), physical);
  }

  @Override
  public Stepper stepper() {
    Stepper inner = Resources.held(physics.stepper());
    int count = physics.size();
    double[] own = new double[count];
    double[] forcing = new double[count];
    Term fading = new Term(first);
    Term rising = new Term(lasting);
    return state -> {
      long lead = Math.round(state[2 * count]);
      System.arraycopy(state, 0, own, 0, count);
      if (lead % heldSteps == 0) {
        double share = StrictMath.exp(-lead * timeStep() / time);
        Arrays.fill(forcing, 0);
        Vectors.addScaled(forcing, share, fading.at(own));
        Vectors.addScaled(forcing, 1 - share, rising.at(own));
        System.arraycopy(forcing, 0, state, count, count);
      }
      inner.setTime(lead * timeStep());
      inner.step(own);
      for (int i = 0; i < count; i++) {
        state[i] = own[i] + state[count + i];
      }
      state[2 * count] = lead + 1;
    };
  }

  /** A correction with its scratch space. */
  private record Term(Correction.Evaluator evaluator, double[] parameters, double[] forcing) {
    Term(Correction correction) {
      this(correction.evaluator(), correction.parameters(), new double[correction.size()]);
    }

    double[] at(double[] state) {
      evaluator.evaluate(parameters, state, forcing);
      return forcing;
    }
  }

  @Override
  public Optional<Space> space() {
    return physics.space();
  }

  @Override
  public boolean dependsOnTime() {
    return physics.dependsOnTime();
  }
}
