package org.assimilab.papers.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Method;

/**
 * One run of a benchmark. Its row has "rmse", in the model's units, and "microseconds": the
 * processor time of a cycle with its scoring, which alone differs from one repetition to the next.
 */
public record BenchmarkTrial(Benchmark benchmark, Scale scale, long seed) implements Trial {
  /** All trials of these benchmarks at the notebook's scale. Equal seeds share their truth. */
  public static List<BenchmarkTrial> of(Benchmark... benchmarks) {
    Scale scale = Scale.current();
    List<BenchmarkTrial> trials = new ArrayList<>();
    for (Benchmark benchmark : benchmarks) {
      for (int n = 0; n < benchmark.seeds(scale); n++) {
        trials.add(new BenchmarkTrial(benchmark, scale, Scale.seed(n)));
      }
    }
    return trials;
  }

  @Override
  public Row run() {
    Twin twin = benchmark.setup().twin(scale, seed).scoresOnly();
    int cycles = twin.observations().cycles();
    Method method = benchmark.method(twin);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    Run run = twin.assimilate(method);
    double microseconds = (clock.getCurrentThreadCpuTime() - start) / 1e3 / cycles;
    return Row.of("rmse", benchmark.score(run)).with("microseconds", microseconds);
  }
}
