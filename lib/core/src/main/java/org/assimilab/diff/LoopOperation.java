package org.assimilab.diff;

import java.util.List;
import org.assimilab.internal.Memory;
import org.assimilab.progress.Progress;

/**
 * A {@link Loop} at work on one thread, for one of its value, tangent and adjoint. Its inputs are
 * the first state, the rows, and then what the step takes from outside.
 */
final class LoopOperation implements Operation {
  private static final int STATE = 0;
  private static final int ROW = 1;

  private final int steps;
  private final List<Tensor> inputs;
  private final Tensor next;
  private final boolean floats;
  private final double[] state;

  // Made by the first call.
  private Program program;
  private List<Tensor> inputChanges;
  private Tensor sensitivity;
  private Tensor derivative;
  private double[] joined;
  private double[][] checkpoints;
  private double[][] stretch;

  LoopOperation(int steps, List<Tensor> inputs, Tensor next, boolean floats) {
    this.steps = steps;
    this.inputs = inputs;
    this.next = next;
    this.floats = floats;
    state = new double[next.size];
  }

  @Override
  public String name() {
    return "a loop";
  }

  private void compile(Program made) {
    program = floats ? made.unchecked().inFloats() : made.unchecked();
  }

  private void setOutside(List<Tensor> targets, double[][] values) {
    for (int i = ROW + 1; i < values.length; i++) {
      program.set(targets.get(i), values[i]);
    }
  }

  /** Without rows there is one value, which every step passes over. */
  private int rowStart(double[] rows, int step) {
    return rows.length == 1 ? 0 : step * inputs.get(ROW).size;
  }

  private void setStep(List<Tensor> targets, double[] from, double[] rows, int step) {
    Progress.checkStop();
    program.set(targets.get(STATE), from).set(targets.get(ROW), rows, rowStart(rows, step));
  }

  @Override
  public void value(double[][] values, double[] result) {
    if (program == null) {
      compile(Program.of(next));
    }
    setOutside(inputs, values);
    for (int k = 0; k < steps; k++) {
      setStep(inputs, k == 0 ? values[STATE] : result, values[ROW], k);
      program.get(next, result);
    }
  }

  @Override
  public void tangent(double[][] values, double[][] changes, double[] result) {
    if (program == null) {
      inputChanges = inputs.stream().map(x -> Tensor.input("a change", x.shape)).toList();
      derivative = next.tangent(inputs, inputChanges);
      compile(Program.of(next, derivative));
    }
    setOutside(inputs, values);
    setOutside(inputChanges, changes);
    for (int k = 0; k < steps; k++) {
      setStep(inputs, k == 0 ? values[STATE] : state, values[ROW], k);
      setStep(inputChanges, k == 0 ? changes[STATE] : result, changes[ROW], k);
      program.get(next, state);
      program.get(derivative, result);
    }
  }

  @Override
  public void adjoint(double[][] values, double[] last, double[][] results) {
    if (program == null) {
      prepareAdjoint();
    }
    setOutside(inputs, values);
    int length = stretch.length;
    System.arraycopy(values[STATE], 0, state, 0, state.length);
    for (int c = 0; c < checkpoints.length; c++) {
      System.arraycopy(state, 0, checkpoints[c], 0, state.length);
      for (int k = c * length; c + 1 < checkpoints.length && k < (c + 1) * length; k++) {
        setStep(inputs, state, values[ROW], k);
        program.get(next, state);
      }
    }
    System.arraycopy(last, 0, joined, 0, state.length);
    for (int c = checkpoints.length - 1; c >= 0; c--) {
      int first = c * length;
      int count = Math.min(length, steps - first);
      System.arraycopy(checkpoints[c], 0, stretch[0], 0, state.length);
      for (int k = 1; k < count; k++) {
        setStep(inputs, stretch[k - 1], values[ROW], first + k - 1);
        program.get(next, stretch[k]);
      }
      for (int k = count - 1; k >= 0; k--) {
        setStep(inputs, stretch[k], values[ROW], first + k);
        program.set(sensitivity, joined, 0).get(derivative, joined);
        addShares(results, rowStart(values[ROW], first + k));
      }
    }
    System.arraycopy(joined, 0, results[STATE], 0, state.length);
  }

  private void prepareAdjoint() {
    sensitivity = Tensor.input("a sensitivity", next.shape);
    derivative = next.adjoint(sensitivity, inputs.toArray(Tensor[]::new));
    compile(Program.of(next).andSeparately(derivative));
    joined = new double[derivative.size];
    int length = (int) Math.ceil(Math.sqrt(steps));
    String remedy = "use fewer steps, or one loop inside another";
    stretch = Memory.matrix("A loop's checkpoints", length, state.length, remedy);
    checkpoints =
        Memory.matrix("A loop's checkpoints", (steps - 1) / length + 1, state.length, remedy);
  }

  private void addShares(double[][] results, int rowStart) {
    int from = state.length;
    for (int i = ROW; i < results.length; i++) {
      double[] sums = results[i];
      int to = i == ROW ? rowStart : 0;
      int size = inputs.get(i).size;
      for (int j = 0; j < size; j++) {
        sums[to + j] += joined[from + j];
      }
      from += size;
    }
  }
}
