package org.assimilab.nn.internal.training;

import java.lang.invoke.MethodHandles;
import java.util.function.Function;
import org.assimilab.nn.Learning;

/**
 * All that a training needs to go on. Its arrays are shared, and never changed.
 *
 * @param values the variables, joined
 * @param moments the optimiser's memory
 * @param carried the carried states of each copy, joined
 * @param curve for each report, its step and its loss
 * @param fingerprint a hash of the settings, the start and the loss
 */
public record LearningState(
    double[] values,
    double[] moments,
    double[] carried,
    double[][] curve,
    boolean finished,
    long fingerprint) {
  private static Function<Learning, LearningState> reader;
  private static Function<LearningState, Learning> maker;

  /** Called by {@link Learning}, which so keeps its state out of the public API. */
  public static void open(
      Function<Learning, LearningState> read, Function<LearningState, Learning> make) {
    reader = read;
    maker = make;
  }

  /** The state of a report. */
  public static LearningState of(Learning learning) {
    return reader.apply(learning);
  }

  /** A report that is good only for resuming, since it knows no variables. */
  public Learning toLearning() {
    try {
      MethodHandles.lookup().ensureInitialized(Learning.class);
    } catch (IllegalAccessException e) {
      throw new AssertionError("Learning is public", e);
    }
    return maker.apply(this);
  }
}
