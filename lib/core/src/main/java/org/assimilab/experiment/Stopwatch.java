package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.assimilab.experiment.internal.sweep.Placement;
import org.assimilab.internal.Checks;
import org.assimilab.math.Median;
import org.assimilab.model.Ensemble;

/**
 * Times the cycles of one run, so that a method's cost can leave out its start, the making of the
 * truth and Java's warm-up. In a sweep's trial it counts the processor time of the trial's thread.
 * Elsewhere a run may use every core, so it counts the time that passes on all of them.
 *
 * <pre>{@code
 * var watch = new Stopwatch();
 * twin.assimilate(method, watch);
 * watch.coreSeconds(100, 10)   // of 10 cycles, from cycle 100 on
 * }</pre>
 */
public final class Stopwatch implements Watcher {
  private final List<Long> ends = new ArrayList<>();
  private final LongSupplier nanoseconds;
  private int first;

  /** A stopwatch for one run. */
  public Stopwatch() {
    this(Placement::coreNanoseconds);
  }

  Stopwatch(LongSupplier nanoseconds) {
    this.nanoseconds = nanoseconds;
  }

  @Override
  public void analysis(int cycle, Ensemble ensemble) {
    first = ends.isEmpty() ? cycle : first;
    Checks.require(
        cycle == first + ends.size(), "This stopwatch has timed a run: make a new one for each.");
    ends.add(nanoseconds.getAsLong());
  }

  /**
   * The median cost of a block of cycles, in seconds of one core.
   *
   * @param from the first cycle of the first block; 1 or more
   * @param block its number of cycles. For a method with windows, give whole windows
   */
  public double coreSeconds(int from, int block) {
    Checks.atLeast("The first cycle to time", from, first + 1);
    int blocks = (first + ends.size() - from) / Checks.atLeast("The cycles in a block", block, 1);
    Checks.require(
        blocks > 0,
        "The run had %d cycles, too few for %d from cycle %d on: give an earlier or shorter block.",
        first + ends.size(),
        block,
        from);
    return Median.of(
            IntStream.iterate(from - first - 1, before -> before + block)
                .limit(blocks)
                .mapToDouble(before -> (ends.get(before + block) - ends.get(before)) / 1e9)
                .toArray())
        .value();
  }
}
