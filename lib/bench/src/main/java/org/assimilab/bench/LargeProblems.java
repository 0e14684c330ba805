package org.assimilab.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Letkf;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.assimilab.variational.ThreeDVar;

/**
 * Prints the time of problems that are too large for JMH to repeat, and the most heap that they
 * held. Run it with the classroom's heap, {@code -Xmx1400m}.
 */
public final class LargeProblems {
  private static final int MEMBERS = 20;

  private LargeProblems() {}

  /** Takes any of "letkf", "covariance" and "twin"; without arguments, it runs all. */
  public static void main(String[] args) {
    List<String> parts = args.length == 0 ? List.of("letkf", "covariance", "twin") : List.of(args);
    System.out.println("work,variables,seconds,megabytes");
    if (parts.contains("letkf")) {
      analysis(Space.rectangle(250, 250)).run();
      for (int side : new int[] {250, 500, 1000}) {
        measure("LETKF on a plane", side * side, analysis(Space.rectangle(side, side)));
      }
      measure("LETKF on the globe", globe().size(), analysis(globe()));
    }
    if (parts.contains("covariance")) {
      covariance("a closed rectangle", Space.rectangle(1000, 1000));
      covariance("the globe", globe());
    }
    if (parts.contains("twin")) {
      Twin twin = Twin.of(Lorenz96.standard().size(100_000)).cycles(5000).scoresOnly().seed(1);
      measure(
          "5000 cycles of 3D-Var",
          100_000,
          () -> twin.assimilate(ThreeDVar.of(Covariance.diagonal(100_000, 0.5))).rmse());
    }
  }

  /** A quarter of a degree. */
  private static Space globe() {
    return Space.latLon(
        IntStream.rangeClosed(0, 720).mapToDouble(row -> 90 - row / 4.0).toArray(),
        IntStream.range(0, 1440).mapToDouble(column -> column / 4.0).toArray());
  }

  /** With one observation at a random place for ten variables, and a radius of 4. */
  private static Runnable analysis(Space space) {
    RandomGenerator random = Seeds.stream(1, "benchmark");
    List<Place> places =
        Stream.generate(() -> anywhere(space, random)).limit(space.size() / 10).toList();
    double[] values = Seeds.gaussian(random, places.size());
    Ensemble members = Ensemble.around(new double[space.size()], 1, MEMBERS, random);
    return () ->
        Letkf.members(MEMBERS)
            .radius(4)
            .analysis(random)
            .apply(members, Observation.of(ObservationOperator.at(space, "x", places), values, 1));
  }

  private static Place anywhere(Space space, RandomGenerator random) {
    return space.isSpherical()
        ? Place.latLon(Math.toDegrees(Math.asin(random.nextDouble(-1, 1))), random.nextDouble(360))
        : Place.at(random.nextDouble(space.columns() - 1), random.nextDouble(space.rows() - 1));
  }

  private static void covariance(String where, Space space) {
    Covariance[] made = new Covariance[1];
    measure(
        "Making B on " + where, space.size(), () -> made[0] = Covariance.gaussian(space, 1, 10));
    made[0].column(0);
    measure("B times a vector on " + where, space.size(), () -> made[0].column(space.size() / 3));
  }

  private static void measure(String work, int size, Runnable job) {
    ManagementFactory.getMemoryMXBean().gc();
    var pools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    pools.forEach(MemoryPoolMXBean::resetPeakUsage);
    long start = System.nanoTime();
    job.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    long peak = pools.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
    System.out.printf("%s,%d,%.3g,%.0f%n", work, size, seconds, peak / 1e6);
  }
}
