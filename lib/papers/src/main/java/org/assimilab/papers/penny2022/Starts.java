package org.assimilab.papers.penny2022;

import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;

/**
 * Places to start forecasts from.
 *
 * @param histories the truth up to each start
 * @param futures the truth from each start on
 */
public record Starts(List<Trajectory> histories, List<Trajectory> futures) {
  /** This many different random places in the data, each with a future of so many steps. */
  public static Starts draw(Trajectory data, int count, int steps, long seed) {
    int places = data.length() - Ring.HISTORY - Checks.atLeast("The number of steps", steps, 1);
    Checks.require(
        count >= 1 && count <= places,
        "%d starts were asked for, but the data have room for %d: give from 1 to that.",
        count,
        Math.max(0, places));
    List<Integer> starts =
        Seeds.stream(seed, "starts")
            .ints(Ring.HISTORY, Ring.HISTORY + places)
            .distinct()
            .limit(count)
            .boxed()
            .toList();
    return new Starts(
        starts.stream().map(k -> data.slice(k - Ring.HISTORY, k + 1)).toList(),
        starts.stream().map(k -> data.slice(k, k + steps + 1)).toList());
  }

  /** A state of the model at each start: the truth, or a hidden state that has read it. */
  public Ensemble statesOf(Model model) {
    return model instanceof DrivenModel driven
        ? driven.synchronise(histories)
        : Ensemble.of(histories.stream().map(Trajectory::last).toArray(double[][]::new));
  }
}
