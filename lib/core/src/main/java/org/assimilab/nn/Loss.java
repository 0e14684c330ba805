package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/**
 * What a {@link Learner} minimises: one number, the variables that it may change, and where its
 * other inputs come from in each step. It is immutable.
 */
public final class Loss {
  /** Gives an input its values. It may be called from several threads at once. */
  @FunctionalInterface
  public interface Feed {
    /** Writes the values for a step, counted from 0. Draw only from the generator given. */
    void fill(int step, RandomGenerator random, double[] values);
  }

  /** An input that is fed. */
  record Fed(Tensor input, Feed feed) {}

  /** An input that takes random rows of a table. */
  record Batch(Tensor input, double[][] rows) {}

  /** An input that goes on from step to step. The start is null if it is a variable's own. */
  record Carried(Tensor input, Tensor next, Feed start) {}

  final Tensor loss;
  final List<Tensor> variables;
  final List<Fed> feeds;
  final List<Batch> batches;
  final List<Carried> carried;

  private Loss(
      Tensor loss,
      List<Tensor> variables,
      List<Fed> feeds,
      List<Batch> batches,
      List<Carried> carried) {
    this.loss = loss;
    this.variables = variables;
    this.feeds = feeds;
    this.batches = batches;
    this.carried = carried;
  }

  /**
   * A loss of one number, to be made small.
   *
   * @param variables each made by {@link Tensor#variable}, whose values are the start
   */
  public static Loss of(Tensor loss, Tensor... variables) {
    Checks.require(loss.size() == 1, "The loss is a %s: take its sum() or mean().", loss);
    Checks.atLeast("The number of variables to learn", variables.length, 1);
    Checks.require(
        Arrays.stream(variables).distinct().count() == variables.length,
        "A variable is named twice: name each once.");
    return new Loss(loss, List.of(variables), List.of(), List.of(), List.of());
  }

  private static <T> List<T> with(List<T> list, T more) {
    List<T> all = new ArrayList<>(list);
    all.add(more);
    return List.copyOf(all);
  }

  /** With an input that your own code fills before each step. */
  public Loss feed(Tensor input, Feed feed) {
    return new Loss(loss, variables, with(feeds, new Fed(input, feed)), batches, carried);
  }

  /** With an input of fresh draws from N(0, 1) in each step. */
  public Loss noise(Tensor input) {
    return feed(
        input,
        (step, random, values) -> {
          for (int i = 0; i < values.length; i++) {
            values[i] = random.nextGaussian();
          }
        });
  }

  /**
   * With an input whose first axis takes rows of a table, drawn at random in each step. All tables
   * give the rows of the same numbers, so that inputs stay with their targets and weights.
   */
  public Loss batches(Tensor input, double[][] rows) {
    Examples.checkRows("The rows for " + input, rows, input.size() / input.length(0));
    Checks.atLeast("The number of rows", rows.length, 1);
    Batch first = batches.isEmpty() ? new Batch(input, rows) : batches.get(0);
    Checks.require(
        first.rows.length == rows.length && first.input.length(0) == input.length(0),
        "%s takes from %d rows, and %s from %d: give tables and batches of equal lengths.",
        input,
        rows.length,
        first.input,
        first.rows.length);
    return new Loss(loss, variables, feeds, with(batches, new Batch(input, rows)), carried);
  }

  /**
   * With a variable that takes the values of {@code next} after each step, and is not learned. A
   * run so goes on through the whole training, while each gradient reaches back only one step of
   * it: truncated backpropagation through time (Williams and Peng 1990).
   */
  public Loss carry(Tensor variable, Tensor next) {
    return carry(variable, next, null);
  }

  /** The same for an input whose first values are drawn, apart for each of a learner's copies. */
  public Loss carry(Tensor input, Tensor next, Feed start) {
    Checks.require(
        Arrays.equals(input.shape(), next.shape()) && !variables.contains(input),
        "%s cannot go on as %s: keep its shape, and do not learn it too.",
        input,
        next);
    return new Loss(
        loss, variables, feeds, batches, with(carried, new Carried(input, next, start)));
  }

  /** The variables' values at the start, joined. */
  double[] start() {
    return variables.stream().flatMapToDouble(x -> Arrays.stream(x.values())).toArray();
  }

  @Override
  public String toString() {
    return "Loss in " + variables.stream().mapToInt(Tensor::size).sum() + " values";
  }
}
