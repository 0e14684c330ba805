package org.assimilab.papers.yang2021;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;

/** The runs of a {@link Study} that follow its tuning, at the published length (section 4.1.2). */
final class Protocol {
  private static final int CYCLES = 365;
  private static final int BURN_IN = 73;
  private static final int SEEDS = 9100;
  private static final int SCORED_TRUTHS = 8;

  private Protocol() {}

  static List<Outcome> runAll(List<Setting> tuned) {
    List<Setting> patched =
        tuned.stream()
            .filter(s -> Scheme.PATCHED.contains(s.scheme()) && s.members() == Tuning.MEMBERS)
            .toList();
    Setting quarters =
        patched.stream().filter(s -> s.scheme() == Scheme.QUARTER).findFirst().orElseThrow();
    List<Outcome> outcomes = new ArrayList<>(run(Part.SCORES, tuned, SCORED_TRUTHS));
    outcomes.addAll(run(Part.GRID, grid(quarters), 1));
    outcomes.addAll(run(Part.STAGES, stages(patched), 1));
    outcomes.addAll(run(Part.LENGTHS, lengths(), 1));
    return outcomes;
  }

  private static List<Setting> grid(Setting quarters) {
    List<Setting> settings = new ArrayList<>();
    for (double noise : new double[] {0.1, 0.4, 1.2}) {
      for (double length : new double[] {2, 5, 16}) {
        for (double spread : new double[] {0.5, 0.7, 0.9}) {
          settings.add(quarters.tuning(length, spread, noise));
        }
      }
    }
    return settings;
  }

  private static List<Setting> stages(List<Setting> patched) {
    return patched.stream()
        .flatMap(best -> best.scheme().stages().stream().map(best::weights))
        .toList();
  }

  private static List<Setting> lengths() {
    return DoubleStream.of(16, 128, 256, 384)
        .mapToObj(l -> new Setting(Scheme.ESRF, Weights.NONE, Tuning.MEMBERS, l, 0, 0, 1.01))
        .toList();
  }

  private static List<Outcome> run(Part part, List<Setting> settings, int truths) {
    List<AnalogTrial> trials =
        IntStream.range(0, truths)
            .boxed()
            .flatMap(
                n ->
                    settings.stream()
                        .map(s -> new AnalogTrial(s, CYCLES, BURN_IN, Scale.seed(SEEDS + n))))
            .toList();
    return Outcome.of(part, Sweep.of(part.label, trials).run());
  }
}
