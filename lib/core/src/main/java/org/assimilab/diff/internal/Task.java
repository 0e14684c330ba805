package org.assimilab.diff.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One step of a program. What it works out from its places is shared by all copies. */
@FunctionalInterface
public interface Task {
  /** Takes the places of what it reads and writes, and gives the step for any arena. */
  Function<Arena, Runnable> at(int[] reads, int[] writes);

  /** A computation on plain arrays of doubles. The result comes filled with zeros. */
  interface OnDoubles {
    /** Writes the result. */
    void compute(double[][] inputs, double[] result);
  }

  /** A step that keeps nothing of its own. */
  static Function<Arena, Runnable> plain(Consumer<Arena> step) {
    return arena -> () -> step.accept(arena);
  }

  /** A task that copies out inputs of these sizes, computes, and copies the result back. */
  static Task onDoubles(int[] sizes, int resultSize, Supplier<OnDoubles> maker) {
    return (reads, writes) ->
        arena -> {
          OnDoubles body = maker.get();
          double[][] inputs = new double[sizes.length][];
          Arrays.setAll(inputs, i -> new double[sizes[i]]);
          double[] result = new double[resultSize];
          return () -> {
            for (int i = 0; i < inputs.length; i++) {
              arena.read(reads[i], inputs[i], 0, sizes[i]);
            }
            Arrays.fill(result, 0);
            body.compute(inputs, result);
            arena.write(result, 0, writes[0], resultSize);
          };
        };
  }
}
