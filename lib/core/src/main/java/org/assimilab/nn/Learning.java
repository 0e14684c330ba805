package org.assimilab.nn;

import java.util.Arrays;
import java.util.List;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.nn.internal.training.LearningState;

/** A {@link Learner}'s training as it stands at one report, or at its end. */
public final class Learning {
  static {
    LearningState.open(Learning::state, state -> new Learning(List.of(), state));
  }

  private final List<Tensor> variables;
  private final LearningState state;

  Learning(List<Tensor> variables, LearningState state) {
    this.variables = variables;
    this.state = state;
  }

  LearningState state() {
    return state;
  }

  /** What a variable has become. */
  public double[] values(Tensor variable) {
    int index = variables.indexOf(variable);
    Checks.require(
        index >= 0,
        "%s was not learned here: ask for one of the objective's own variables, or fit again.",
        variable);
    int first = variables.subList(0, index).stream().mapToInt(Tensor::size).sum();
    return Arrays.copyOfRange(state.values(), first, first + variable.size());
  }

  /** The same for a variable of one number. */
  public double value(Tensor variable) {
    Checks.require(variable.size() == 1, "%s is not one number: ask for its values.", variable);
    return values(variable)[0];
  }

  /** The steps taken. */
  public int step() {
    return (int) state.curve()[state.curve().length - 1][0];
  }

  /** The step of each report, for a chart. */
  public double[] steps() {
    return Arrays.stream(state.curve()).mapToDouble(report -> report[0]).toArray();
  }

  /** For each report, the mean loss of the steps since the one before. L-BFGS gives its latest. */
  public double[] losses() {
    return Arrays.stream(state.curve()).mapToDouble(report -> report[1]).toArray();
  }

  /** The last of {@link #losses}. */
  public double loss() {
    return state.curve()[state.curve().length - 1][1];
  }

  @Override
  public String toString() {
    return Text.format(
        "%d values after step %d: loss %s", state.values().length, step(), Text.number(loss()));
  }
}
