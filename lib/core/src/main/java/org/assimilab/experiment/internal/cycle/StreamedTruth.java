package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import org.assimilab.internal.Memory;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.Resources;

/**
 * A truth that is made as the run goes, of which only the latest states are kept. Asked for an
 * earlier one, as after a method's window, it starts again and from then on keeps more.
 */
public final class StreamedTruth implements Truth {
  /** The share of the heap that the latest states may take. */
  private static final double ROOM = 0.2;

  private final Model model;
  private final double[] start;
  private final int stride;
  private transient Stepper stepper;
  private transient double[] state;

  /** Cycle k is in row k modulo their number. */
  private transient double[][] latest;

  private transient int made;
  private transient boolean diverged;

  /** For a model whose every stepper gives the same run. */
  public StreamedTruth(Model model, double[] start, int stride) {
    this.model = model;
    this.start = start;
    this.stride = stride;
  }

  /** The same as those of the model's trajectory. */
  public double[] times(int cycles) {
    double[] times = new double[cycles];
    Arrays.setAll(times, k -> (k + 1) * (stride * model.timeStep()));
    return times;
  }

  @Override
  public synchronized double[] state(int cycle) {
    if (latest == null) {
      restart(2);
    } else if (cycle < made - latest.length) {
      long wanted = 2L * (made - cycle);
      boolean fits =
          Memory.bytes(wanted, model.outputSize()) < ROOM * Runtime.getRuntime().maxMemory();
      restart(fits ? (int) wanted : latest.length);
    }
    while (made <= cycle) {
      advance();
    }
    return latest[cycle % latest.length];
  }

  private void restart(int kept) {
    latest = null;
    latest =
        Memory.matrix("The truth's latest states", kept, model.outputSize(), "shorten the window");
    stepper = Resources.held(model.stepper());
    // Once its stepper is closed, the next call must start again.
    Resources.hold(() -> latest = null);
    state = start.clone();
    made = 0;
  }

  private void advance() {
    // If the stop button ends this half way, the next call starts again.
    double[][] rows = latest;
    latest = null;
    stepper.advance(new double[][] {state}, (double) made * stride * model.timeStep(), stride);
    if (DivergedException.hasDiverged(state)) {
      diverged = true;
      DivergedException.check(state, (made + 1.0) * stride * model.timeStep());
    }
    model.output(state, rows[made++ % rows.length]);
    latest = rows;
  }

  @Override
  public Trajectory kept() {
    return null;
  }

  @Override
  public boolean hasDiverged() {
    return diverged;
  }
}
