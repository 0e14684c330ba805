package org.assimilab.experiment;

import org.assimilab.experiment.internal.sweep.TrialSettings;
import org.assimilab.internal.Checks;

/**
 * One trial of a sweep that was written as a function: that function, a setting and a seed.
 *
 * @param <S> the kind of setting
 */
@SuppressWarnings("serial") // A parcel packs settings of any kind.
public final class Case<S> implements Trial {
  private static final long serialVersionUID = 1L;

  private final S setting;
  private final long seed;

  /** Null in a recording, which keeps no code. */
  private final Contest.Attempt<S> function;

  Case(S setting, long seed, Contest.Attempt<S> function) {
    this.setting = setting;
    this.seed = seed;
    this.function = function;
  }

  /** The setting; null in a sweep over seeds alone. */
  public S setting() {
    return setting;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  @Override
  public Row run() {
    Checks.require(
        function != null, "%s was recorded without its code: run the notebook's sweep.", this);
    return function.run(setting, seed);
  }

  @Override
  public String toString() {
    return TrialSettings.describe(this);
  }
}
