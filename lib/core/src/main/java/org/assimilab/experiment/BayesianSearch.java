package org.assimilab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.assimilab.experiment.internal.search.Proposals;
import org.assimilab.experiment.internal.sweep.Provenance;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.assimilab.progress.Progress;

/**
 * Bayesian optimisation: minimises a costly function over a box, without gradients. After a Latin
 * hypercube of first points, each round fits a Gaussian process to all values so far and tries the
 * points of largest expected improvement (Jones, Schonlau and Welch 1998). It is immutable.
 *
 * <pre>{@code
 * var found = BayesianSearch.box()
 *     .linear("inflation", 1, 1.2).logarithmic("radius", 1, 20)
 *     .minimise(p -> twin.assimilate(Letkf.members(7).inflation(p[0]).radius(p[1])).rmse(), 1);
 * }</pre>
 *
 * <p>A function whose values span decades is best searched through its logarithm.
 */
public final class BayesianSearch {
  /** Each round costs the cube of the number of points so far. */
  private static final int MOST_EVALUATIONS = 1000;

  private static final String VALUE = "value";

  private record Range(String name, double low, double high, boolean logarithmic) {
    double at(double share) {
      double value =
          logarithmic
              ? Math.exp((1 - share) * Math.log(low) + share * Math.log(high))
              : (1 - share) * low + share * high;
      return Math.max(low, Math.min(high, value));
    }
  }

  private final List<Range> ranges;
  private final int firstPoints;
  private final int rounds;
  private final int pointsPerRound;

  /** Null for the one that sweeps use. */
  private final Path store;

  private BayesianSearch(
      List<Range> ranges, int firstPoints, int rounds, int pointsPerRound, Path store) {
    this.store = store;
    this.ranges = ranges;
    this.firstPoints = Checks.atLeast("The number of first points", firstPoints, 2);
    this.rounds = Checks.atLeast("The number of rounds", rounds, 0);
    this.pointsPerRound = Checks.atLeast("The number of points in a round", pointsPerRound, 1);
    long evaluations = firstPoints + (long) rounds * pointsPerRound;
    Checks.require(
        evaluations <= MOST_EVALUATIONS,
        "The search would try %d points, past the limit of %d: give fewer points or rounds.",
        evaluations,
        MOST_EVALUATIONS);
  }

  /** A box with no parameters yet, to be searched with 10 first points and 30 rounds of one. */
  public static BayesianSearch box() {
    return new BayesianSearch(List.of(), 10, 30, 1, null);
  }

  /** Adds a parameter between these bounds, both included. */
  public BayesianSearch linear(String name, double low, double high) {
    return with(new Range(name, low, high, false));
  }

  /** Adds a parameter between these positive bounds, with equal room for each decade. */
  public BayesianSearch logarithmic(String name, double low, double high) {
    return with(new Range(name, Checks.positive("The lower bound of " + name, low), high, true));
  }

  private BayesianSearch with(Range range) {
    Checks.require(
        Double.isFinite(range.low) && Double.isFinite(range.high) && range.low < range.high,
        "%s ranges from %s to %s: give finite bounds, the lower one first.",
        range.name,
        range.low,
        range.high);
    Checks.require(
        !SearchResult.isOwnColumn(range.name)
            && ranges.stream().noneMatch(other -> other.name.equalsIgnoreCase(range.name)),
        "The name '%s' is taken: give the parameter another.",
        range.name);
    List<Range> more = new ArrayList<>(ranges);
    more.add(range);
    return new BayesianSearch(List.copyOf(more), firstPoints, rounds, pointsPerRound, store);
  }

  /**
   * Sets how many points are spread over the box before the first round. There are 10 unless set.
   */
  public BayesianSearch firstPoints(int count) {
    return new BayesianSearch(ranges, count, rounds, pointsPerRound, store);
  }

  /**
   * Sets the number of rounds, and how many points each tries at once. Unless set, there are 30
   * rounds of one.
   */
  public BayesianSearch rounds(int count, int pointsEach) {
    return new BayesianSearch(ranges, firstPoints, count, pointsEach, store);
  }

  /** Makes {@link #minimise} keep its points in this folder, as {@link Sweep#storeIn} does. */
  public BayesianSearch storeIn(Path folder) {
    return new BayesianSearch(ranges, firstPoints, rounds, pointsPerRound, folder);
  }

  /**
   * Minimises a function of the parameters, which come in the order in which they were added. The
   * points of a round are a {@link Sweep}, so a search is stored, resumes, and goes to Spark. A
   * point fails, and the search goes on, if its value is not finite or the function throws {@link
   * DivergedException}.
   */
  public SearchResult minimise(ToDoubleFunction<double[]> function, long seed) {
    Contest.Attempt<double[]> trial =
        (point, none) -> {
          double value = function.applyAsDouble(point.clone());
          return Double.isFinite(value) ? Row.of(VALUE, value) : Row.empty();
        };
    Provenance provenance = new Provenance();
    List<Row> tried = new ArrayList<>();
    SearchResult found =
        minimiseInRounds(
            points -> {
              var round = Sweep.of(toString(), List.of(points), new long[1], trial);
              List<Row> rows = (store == null ? round : round.storeIn(store)).rows(provenance);
              tried.addAll(rows);
              return rows.stream()
                  .mapToDouble(row -> row.has(VALUE) ? row.value(VALUE) : Double.NaN)
                  .toArray();
            },
            seed);
    return found.from(tried, provenance);
  }

  /**
   * As {@link #minimise}, with a function from all the points of a round (one a row) to their
   * values. It suits a function that is cheaper for many points at once. Nothing is stored, but the
   * same values lead to the same points.
   */
  public SearchResult minimiseInRounds(Function<double[][], double[]> function, long seed) {
    Checks.require(!ranges.isEmpty(), "The box is empty: add linear(name, low, high).");
    RandomGenerator random = Seeds.stream(seed, "search");
    int total = firstPoints + rounds * pointsPerRound;
    double[][] shares = new double[total][];
    double[] values = new double[total];
    try (Progress progress = Progress.start("Searching", total)) {
      int done = 0;
      while (done < total) {
        double[][] next =
            done == 0
                ? Proposals.latinHypercube(firstPoints, ranges.size(), random)
                : Proposals.next(
                    Arrays.copyOf(shares, done),
                    Arrays.copyOf(values, done),
                    pointsPerRound,
                    random);
        double[] found =
            Checks.length("A round's result", function.apply(inBox(next)), next.length);
        System.arraycopy(next, 0, shares, done, next.length);
        System.arraycopy(found, 0, values, done, next.length);
        done += next.length;
        progress.advance(next.length);
      }
    }
    return new SearchResult(ranges.stream().map(Range::name).toList(), inBox(shares), values);
  }

  private double[][] inBox(double[][] shares) {
    double[][] points = new double[shares.length][ranges.size()];
    for (int i = 0; i < points.length; i++) {
      double[] share = shares[i];
      Arrays.setAll(points[i], k -> ranges.get(k).at(share[k]));
    }
    return points;
  }

  @Override
  public String toString() {
    return "Bayesian search over " + ranges.stream().map(Range::name).toList();
  }
}
