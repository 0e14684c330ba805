package org.assimilab.experiment;

import java.io.Serializable;

/**
 * One repeatable experiment: settings and a seed in, a row of results out. A {@link Sweep} makes
 * its own from a lambda. Write a record where the trial deserves a name, or where a {@link
 * Recording} should be able to run it again.
 *
 * <pre>{@code
 * record Inflate(double factor, long seed) implements Trial {
 *   public Row run() {
 *     var twin = Twin.of(Lorenz96.standard()).seed(seed);
 *     return Row.of("rmse", twin.assimilate(Etkf.members(24).inflation(factor)).rmse());
 *   }
 * }
 * }</pre>
 */
public interface Trial extends Serializable {
  /** Does the work. A sweep turns a {@code DivergedException} into a row marked as diverged. */
  Row run();
}
