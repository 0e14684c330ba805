package org.assimilab.diff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.assimilab.diff.internal.Arena;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.internal.Checks;

/**
 * Expressions, compiled to be run again and again. Set the inputs, and ask for an output: only what
 * a changed input reaches is computed again, and nothing is allocated.
 *
 * <pre>{@code
 * var x = Tensor.input("x", 3);
 * var cost = x.square().sum();
 * var gradient = cost.gradient(x);
 * var program = Program.of(cost, gradient);
 * program.set(x, 1, 2, 3).values(gradient);   // 2, 4, 6
 * }</pre>
 *
 * <p>It serves one thread: take a {@link #copy} for each. Arrays are flat, with the last axis
 * running fastest.
 */
public final class Program {
  private final List<List<Tensor>> groups;
  private final boolean floats;
  private final boolean checked;

  /** Shared by all copies, and made when first needed. */
  private transient AtomicReference<Plan> compiled;

  private transient Run run;

  private Program(List<List<Tensor>> groups, boolean floats, boolean checked) {
    this.groups = groups;
    this.floats = floats;
    this.checked = checked;
  }

  /** A program in doubles that computes these outputs together. */
  public static Program of(Tensor... outputs) {
    return new Program(List.of(), false, true).andSeparately(outputs);
  }

  /**
   * A new program with more outputs, which are computed only when one of them is asked for. A
   * tangent can so be applied many times without the run that it is taken along.
   */
  public Program andSeparately(Tensor... outputs) {
    Checks.atLeast("The number of outputs", outputs.length, 1);
    List<List<Tensor>> more = new ArrayList<>(groups);
    more.add(List.of(outputs));
    return new Program(more, floats, checked);
  }

  /** A new program that computes in floats: about twice as fast, and good to six digits. */
  public Program inFloats() {
    return new Program(groups, true, checked);
  }

  /**
   * A new program that hands out NaN and infinity without a word, and ignores an input that it does
   * not read. It is for callers that look for themselves.
   */
  public Program unchecked() {
    return new Program(groups, floats, false);
  }

  /** The same program for another thread, with no input set. It is compiled only once. */
  public Program copy() {
    Program copy = new Program(groups, floats, checked);
    copy.compiled = compiled();
    return copy;
  }

  /** The inputs and variables that the outputs read. */
  public Set<Tensor> inputs() {
    return Collections.unmodifiableSet(plan().inputs.keySet());
  }

  /** Gives an input or a variable new values, and returns this program. */
  public Program set(Tensor input, double... values) {
    if (values.length != input.size) {
      throw wrongLength(input, values);
    }
    return set(input, values, 0);
  }

  /** The same from a longer array, starting at an index. */
  public Program set(Tensor input, double[] values, int from) {
    Run state = run();
    Plan.Place place = state.plan.inputs.get(input);
    if (place != null) {
      state.arena.write(values, from, place.at(), input.size);
      state.changed |= place.bit();
      state.unset.remove(input);
    } else if (checked) {
      throw new IllegalArgumentException(
          "No output of this program reads "
              + input
              + ": set one of its own inputs, or make the program again after making a new one.");
    }
    return this;
  }

  /** The same from the rows of a matrix. */
  public Program set(Tensor input, double[][] rows) {
    Tensor given = Tensor.of(rows);
    Shapes.require(
        given.size == input.size && input.shape.length > 0 && rows.length == input.shape[0],
        "set",
        input.shape,
        given.shape,
        "give a row for each place along the input's first axis");
    return set(input, ((Leaf.Constant) given.op).values());
  }

  /**
   * Writes an output's values.
   *
   * @throws ArithmeticException if one is not finite, naming the operation in which that began
   */
  public void get(Tensor output, double[] values) {
    if (values.length != output.size) {
      throw wrongLength(output, values);
    }
    get(output, values, 0);
  }

  /** The same into a longer array, starting at an index. */
  public void get(Tensor output, double[] values, int from) {
    int at = compute(output);
    run.arena.read(at, values, from, output.size);
    for (int i = from; checked && i < from + output.size; i++) {
      requireFinite(values[i], output);
    }
  }

  /** An output's values in a new array. */
  public double[] values(Tensor output) {
    double[] values = new double[output.size];
    get(output, values);
    return values;
  }

  /** The number that an output of one value is. */
  public double value(Tensor output) {
    if (output.size != 1) {
      throw new IllegalArgumentException(output + " is not one number: ask for its values.");
    }
    int at = compute(output);
    return checked ? requireFinite(run.arena.get(at), output) : run.arena.get(at);
  }

  @Override
  public String toString() {
    return "Program of " + plan().steps.size() + " steps in " + (floats ? "floats" : "doubles");
  }

  private static IllegalArgumentException wrongLength(Tensor x, double[] values) {
    return new IllegalArgumentException(
        x + " has " + x.size + " values, and the array " + values.length + ": make them equal.");
  }

  private double requireFinite(double value, Tensor output) {
    if (!Double.isFinite(value)) {
      Map<Tensor, double[]> given = new HashMap<>();
      run.plan.inputs.forEach(
          (input, place) -> {
            given.put(input, new double[input.size]);
            run.arena.read(place.at(), given.get(input), 0, input.size);
          });
      throw new ArithmeticException(Diagnosis.of(output, given, floats));
    }
    return value;
  }

  private int compute(Tensor output) {
    Run state = run();
    Plan.Place place = state.plan.outputs.get(output);
    if (place == null) {
      throw new IllegalArgumentException(
          output + " is not an output of this program: give it to Program.of.");
    }
    if (!state.unset.isEmpty()) {
      state.requireSet(output);
    }
    state.update(place.bit());
    return place.at();
  }

  private synchronized AtomicReference<Plan> compiled() {
    compiled = compiled == null ? new AtomicReference<>() : compiled;
    return compiled;
  }

  private Plan plan() {
    AtomicReference<Plan> shared = compiled();
    synchronized (shared) {
      return shared.updateAndGet(plan -> plan == null ? new Plan(groups, floats) : plan);
    }
  }

  private Run run() {
    run = run == null ? new Run(plan()) : run;
    return run;
  }

  /** The memory of one program, and which of its steps are out of date. */
  private static final class Run {
    final Plan plan;
    final Arena arena;
    final List<Tensor> unset = new ArrayList<>();
    final Runnable[] actions;
    final long[] reads;
    final long[] serves;
    final boolean[] stale;

    /** The inputs set since the last update. */
    long changed;

    Run(Plan plan) {
      this.plan = plan;
      arena = plan.newArena();
      plan.inputs.forEach(
          (input, place) -> {
            double[] start = ((Leaf.Input) input.op).start;
            if (start == null) {
              unset.add(input);
            } else {
              arena.write(start, 0, place.at(), start.length);
            }
          });
      actions = new Runnable[plan.steps.size()];
      reads = plan.steps.stream().mapToLong(step -> step.phase().inputs()).toArray();
      serves = plan.steps.stream().mapToLong(step -> step.phase().groups()).toArray();
      stale = new boolean[actions.length];
      Arrays.fill(stale, true);
    }

    void requireSet(Tensor output) {
      for (int k = 0; k < unset.size(); k++) {
        if ((plan.needs.get(output) & plan.inputs.get(unset.get(k)).bit()) != 0) {
          throw new IllegalStateException(
              unset.get(k) + " has no values: set them in a Program, or use Tensor.variable.");
        }
      }
    }

    void update(long group) {
      for (int k = 0; changed != 0 && k < stale.length; k++) {
        stale[k] |= (reads[k] & changed) != 0;
      }
      changed = 0;
      for (int k = 0; k < stale.length; k++) {
        if (stale[k] && (serves[k] & group) != 0) {
          actions[k] = actions[k] == null ? plan.steps.get(k).action().apply(arena) : actions[k];
          actions[k].run();
        }
      }
      // Only now: after a stop, a phase must run again from its start.
      for (int k = 0; k < stale.length; k++) {
        stale[k] &= (serves[k] & group) == 0;
      }
    }
  }
}
