package org.assimilab.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Arrays;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Letkf;
import org.assimilab.model.Lorenz96;

/**
 * Prints how time and memory grow with the state and with the run's length. The time is the median
 * of three assimilations. The memory is the live heap in the last cycle, with the truth and the
 * observations.
 */
public final class Growth {
  private static final Filter LETKF = Letkf.members(7).radius(4).inflation(1.04);
  private static final Filter ETKF = Etkf.members(24).inflation(1.02);

  private Growth() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    System.out.println("filter,variables,cycles,seconds,megabytes");
    measure(LETKF, 4000, 10);
    measure(LETKF, 40_000, 10);
    measure(LETKF, 400_000, 10);
    measure(LETKF, 4000, 100);
    measure(ETKF, 40, 10_000);
    measure(ETKF, 40, 100_000);
  }

  private static void measure(Filter filter, int size, int cycles) {
    // The first run of a small job would time the compiler.
    for (long end = System.nanoTime() + 2_000_000_000L; System.nanoTime() < end; ) {
      twin(Math.min(size, 4000), 10).assimilate(filter);
    }
    long before = liveBytes();
    Twin twin = twin(size, cycles);
    long[] held = new long[1];
    twin.assimilate(
        filter, (cycle, members) -> held[0] = cycle == cycles - 1 ? liveBytes() - before : 0);
    double[] seconds = new double[3];
    Arrays.setAll(seconds, repeat -> time(twin, filter));
    Arrays.sort(seconds);
    System.out.printf(
        "%s,%d,%d,%.3g,%.1f%n", filter.name(), size, cycles, seconds[1], held[0] / 1e6);
  }

  private static Twin twin(int size, int cycles) {
    return Twin.of(Lorenz96.standard().size(size)).cycles(cycles).burnIn(0).scoresOnly().seed(1);
  }

  private static double time(Twin twin, Filter filter) {
    long start = System.nanoTime();
    Run run = twin.assimilate(filter);
    if (run.diverged()) {
      throw new IllegalStateException("The run ended early, so its time means nothing: " + run);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    // As the collection left it: the present use would count the buffers that threads took since.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
