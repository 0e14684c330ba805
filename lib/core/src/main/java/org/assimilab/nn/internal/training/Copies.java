package org.assimilab.nn.internal.training;

import java.util.Arrays;
import java.util.List;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;

/**
 * Evaluates a loss on several batches at once, on all cores. Each has its own gradient, and these
 * are added in order, so threads leave no trace in the result.
 */
public final class Copies implements Descender.Source {
  /** What differs from copy to copy. A worker is a number below {@link Crew#workers}. */
  public interface Batches {
    /** Sets the program's inputs. */
    void before(int step, int copy, int worker, Program program);

    /** Takes out what is needed beside the loss. */
    void after(int copy, Program program);
  }

  private final Tensor loss;
  private final Tensor gradient;
  private final List<Tensor> variables;
  private final Batches batches;
  private final double scale;
  private final Program[] programs;
  private final double[][] gradients;
  private final double[] losses;
  private final Crew crew;

  /** For each worker, whether its program has older weights. */
  private final boolean[] stale;

  private double[] weights;
  private int step;

  /** The result is {@code scale} times the sum over the copies. */
  public Copies(
      Program program,
      Tensor loss,
      Tensor gradient,
      List<Tensor> variables,
      int copies,
      double scale,
      Batches batches) {
    this.loss = loss;
    this.gradient = gradient;
    this.variables = variables;
    this.scale = scale;
    this.batches = batches;
    gradients =
        Memory.matrix("The gradients of a batch", copies, gradient.size(), "use a smaller batch");
    losses = new double[copies];
    programs = new Program[Crew.workers(copies)];
    stale = new boolean[programs.length];
    crew = new Crew(copies, this::work);
    Arrays.setAll(programs, worker -> program.copy());
  }

  /** Runs some steps on all cores. */
  public void during(Runnable steps) {
    crew.during(steps);
  }

  @Override
  public double evaluate(int number, double[] values, double[] result) {
    step = number;
    weights = values;
    Arrays.fill(stale, true);
    crew.run(losses.length);
    Arrays.fill(result, 0);
    double sum = 0;
    for (int copy = 0; copy < losses.length; copy++) {
      Vectors.addScaled(result, scale, gradients[copy]);
      sum += losses[copy];
    }
    return scale * sum;
  }

  private void work(int copy, int worker) {
    Program program = programs[worker];
    int at = 0;
    for (int v = 0; stale[worker] && v < variables.size(); v++) {
      program.set(variables.get(v), weights, at);
      at += variables.get(v).size();
    }
    stale[worker] = false;
    batches.before(step, copy, worker, program);
    losses[copy] = program.value(loss);
    program.get(gradient, gradients[copy]);
    batches.after(copy, program);
  }
}
