package org.assimilab.model.internal;

import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;

/**
 * Steps all members, perhaps {@link Elsewhere}, and then adds their noise here. The steps draw
 * nothing, so the draws come in the order of a stepper that does both for each member in turn.
 */
public record NoiseApart(Stepper plain, Stepper noise) implements Stepper {
  /** False if the model has its own way of stepping with noise, which cannot be taken apart. */
  public static boolean suits(Model model) {
    boolean[] asked = {false};
    Elsewhere.during(
        (asker, here) -> {
          asked[0] = true;
          return state -> {};
        },
        () -> Resources.held(model.stepper(Seeds.stream(0, "never drawn"))));
    return asked[0];
  }

  /** A stepper that only adds this model's noise. */
  public static Stepper noiseOf(Model model, RandomGenerator random) {
    return Elsewhere.during((asker, here) -> state -> {}, () -> model.stepper(random));
  }

  @Override
  public void setTime(double time) {
    plain.setTime(time);
    noise.setTime(time);
  }

  @Override
  public void step(double[] state) {
    plain.step(state);
    noise.step(state);
  }

  @Override
  public void stepAll(double[][] members) {
    plain.stepAll(members);
    noise.stepAll(members);
  }
}
