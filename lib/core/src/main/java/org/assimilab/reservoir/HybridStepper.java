package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.assimilab.internal.Checks;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;

/**
 * Steps a {@link HybridModel}. Each tile corrects its own part of the imperfect forecast in place,
 * so its neighbours still read the state from before the step.
 */
final class HybridStepper implements Stepper {
  private final HybridModel hybrid;
  private final Stepper imperfect;
  private final ReservoirDriver[] drivers;
  private final int[][] windows;
  private final int[][] owned;
  private final int size;
  private final int variables;
  private final int nodes;
  private final double[][] single = new double[1][];

  /** For single states, and for ensembles. */
  private final Room[] rooms = new Room[2];

  /** For each member: the imperfect forecast, and one tile's input or output, and features. */
  private record Room(double[][] forecasts, double[][] local, double[][] seen) {}

  HybridStepper(HybridModel hybrid) {
    this.hybrid = hybrid;
    imperfect = Resources.held(hybrid.model().stepper());
    Map<Reservoir, ReservoirDriver> shared = new IdentityHashMap<>();
    drivers =
        hybrid.reservoirs().stream()
            .map(reservoir -> shared.computeIfAbsent(reservoir, Reservoir::driver))
            .toArray(ReservoirDriver[]::new);
    windows = new int[drivers.length][];
    owned = new int[drivers.length][];
    Arrays.setAll(windows, hybrid.tiles()::window);
    Arrays.setAll(owned, hybrid.tiles()::values);
    size = hybrid.size();
    variables = hybrid.outputSize();
    nodes = hybrid.reservoirs().get(0).nodes();
  }

  @Override
  public void step(double[] state) {
    single[0] = Checks.length("The state", state, size);
    Room room = start(single);
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.step(room.forecasts[0]);
    }
    correct(single, room);
  }

  @Override
  public void stepAll(double[][] members) {
    Room room = start(members);
    for (int s = 0; s < hybrid.stride(); s++) {
      imperfect.stepAll(room.forecasts);
    }
    correct(members, room);
  }

  /** Gives room in which the forecasts are the members' physical states. */
  private Room start(double[][] members) {
    int count = members.length;
    int kind = count == 1 ? 0 : 1;
    if (rooms[kind] == null || rooms[kind].seen.length != count) {
      rooms[kind] =
          new Room(
              new double[count][variables],
              new double[count][windows[0].length],
              new double[count][nodes + owned[0].length]);
    }
    for (int m = 0; m < count; m++) {
      Checks.length("A member", members[m], size);
      System.arraycopy(members[m], 0, rooms[kind].forecasts[m], 0, variables);
    }
    return rooms[kind];
  }

  /** Advances the reservoirs, and makes the corrected forecasts the members' physical states. */
  private void correct(double[][] members, Room room) {
    for (int tile = 0; tile < drivers.length; tile++) {
      int from = variables + tile * nodes;
      int[] own = owned[tile];
      for (int m = 0; m < members.length; m++) {
        PatchLayout.gather(members[m], windows[tile], room.local[m]);
      }
      drivers[tile].stepAll(members, from, room.local);
      for (int m = 0; m < members.length; m++) {
        System.arraycopy(members[m], from, room.seen[m], 0, nodes);
        hybrid.features().transform(room.seen[m], nodes);
        for (int i = 0; i < own.length; i++) {
          room.seen[m][nodes + i] = room.forecasts[m][own[i]];
        }
      }
      hybrid.readouts().get(tile).applyAll(room.seen, room.local);
      for (int m = 0; m < members.length; m++) {
        for (int i = 0; i < own.length; i++) {
          room.forecasts[m][own[i]] = room.local[m][i];
        }
      }
    }
    for (int m = 0; m < members.length; m++) {
      System.arraycopy(room.forecasts[m], 0, members[m], 0, variables);
    }
  }
}
