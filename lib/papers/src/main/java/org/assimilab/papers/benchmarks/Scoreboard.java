package org.assimilab.papers.benchmarks;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Scale;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A sweep of benchmarks, summarised over its seeds. */
public final class Scoreboard {
  /** A run with this many times the recorded error has lost the truth for a good while. */
  private static final double LOST = 2;

  /** Ranks a diverged run behind all others, where it moves a median like any other bad run. */
  private static final double DIVERGED = 1e9;

  private final Map<Benchmark, Results<BenchmarkTrial>> results;
  private final Map<Benchmark, Method> methods = new EnumMap<>(Benchmark.class);

  /** Summarises these results. */
  public Scoreboard(Results<BenchmarkTrial> sweep) {
    results = sweep.groupBy(BenchmarkTrial::benchmark);
    for (Benchmark each : results.keySet()) {
      methods.put(each, each.method(each.setup().twin(Scale.CLASSROOM, 0)));
    }
  }

  /** The benchmarks that were run on these set-ups; on any, if none is named. */
  public List<Benchmark> benchmarks(Setup... setups) {
    return results.keySet().stream()
        .filter(each -> setups.length == 0 || Arrays.asList(setups).contains(each.setup()))
        .toList();
  }

  private String name(Benchmark benchmark) {
    resultsOf(benchmark);
    return methods.get(benchmark).name();
  }

  /** The median RMSE over seeds. It throws if half of the runs diverged. */
  public Summary rmse(Benchmark benchmark) {
    Results<BenchmarkTrial> runs = resultsOf(benchmark);
    return 2 * runs.diverged() >= runs.size()
        ? runs.median("rmse")
        : Summary.ofMedian(runs.values("rmse", DIVERGED));
  }

  /** The method's name, with its size if it has an ensemble. */
  public String label(Benchmark benchmark) {
    String name = name(benchmark);
    int members = methods.get(benchmark).members();
    return members == 1 ? name : name + ", N = " + members;
  }

  /** The median RMSE as a multiple of DAPPER's. */
  public double ratio(Benchmark benchmark) {
    return rmse(benchmark).value() / benchmark.recorded();
  }

  /** The median processor time of a cycle, in microseconds. */
  public double cost(Benchmark benchmark) {
    return resultsOf(benchmark).withoutDiverged().median("microseconds").value();
  }

  /** One row for each benchmark of these set-ups. The mean is missing if a run diverged. */
  public Table table(Setup... setups) {
    List<Benchmark> rows = benchmarks(setups);
    Table table = Table.create("RMSE over seeds, beside DAPPER's");
    if (rows.stream().map(each -> each.setup().toString()).distinct().count() > 1) {
      table.addColumns(
          StringColumn.create("set-up", rows.stream().map(each -> each.setup().toString())));
    }
    return table.addColumns(
        StringColumn.create("method", rows.stream().map(this::name)),
        IntColumn.create("N", rows.stream().mapToInt(each -> methods.get(each).members())),
        StringColumn.create("tuning", rows.stream().map(Benchmark::tuning)),
        column("DAPPER", rows, Benchmark::recorded),
        column("median", rows, each -> rmse(each).value()),
        IntColumn.create("off by %", rows.stream().mapToInt(this::percentOff)),
        column("mean", rows, this::mean),
        StringColumn.create("lost", rows.stream().map(this::lost)));
  }

  /** The set-up, the method, its size and its tuning. */
  String describe(Benchmark benchmark) {
    return benchmark.setup()
        + ": "
        + label(benchmark)
        + (benchmark.tuning().isEmpty() ? "" : ", " + benchmark.tuning());
  }

  private int percentOff(Benchmark benchmark) {
    return (int) Math.round(100 * (ratio(benchmark) - 1));
  }

  private double mean(Benchmark benchmark) {
    Results<BenchmarkTrial> runs = resultsOf(benchmark);
    return runs.diverged() > 0 ? Double.NaN : runs.mean("rmse").value();
  }

  private String lost(Benchmark benchmark) {
    double[] errors = resultsOf(benchmark).values("rmse", DIVERGED);
    return Arrays.stream(errors).filter(error -> error > LOST * benchmark.recorded()).count()
        + " of "
        + errors.length;
  }

  private Results<BenchmarkTrial> resultsOf(Benchmark benchmark) {
    Checks.require(
        results.containsKey(benchmark), "%s was not run: add its trials to the sweep.", benchmark);
    return results.get(benchmark);
  }

  private static DoubleColumn column(
      String name, List<Benchmark> rows, ToDoubleFunction<Benchmark> value) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(value));
  }

  @Override
  public String toString() {
    return "Scores of " + results.size() + " benchmarks";
  }
}
