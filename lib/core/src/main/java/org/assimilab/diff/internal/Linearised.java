package org.assimilab.diff.internal;

import java.util.Arrays;
import java.util.List;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;

/**
 * An expression of some arguments, with its tangent and its adjoint. It is immutable, and is
 * compiled only once for all the {@link Point}s that it makes.
 */
public final class Linearised {
  private final List<Tensor> arguments;
  private final List<Tensor> changes;
  private final List<Tensor> adjoints;
  private final Tensor value;
  private final Tensor sensitivity;
  private final Tensor tangent;
  private final Program program;

  /** The arguments are inputs, and are then known by their numbers. */
  public Linearised(Tensor value, Tensor... arguments) {
    this(value, List.of(arguments), true);
  }

  /** One whose points give only values, and take no memory for derivatives. */
  public static Linearised valueOnly(Tensor value, Tensor... arguments) {
    return new Linearised(value, List.of(arguments), false);
  }

  private Linearised(Tensor value, List<Tensor> arguments, boolean derivatives) {
    this.value = value;
    this.arguments = arguments;
    List<Tensor> varied = derivatives ? arguments : List.of();
    changes = varied.stream().map(x -> Tensor.input("a change", x.shape())).toList();
    sensitivity = Tensor.input("the sensitivity", value.shape());
    tangent = derivatives ? value.tangent(varied, changes) : value;
    adjoints = varied.stream().map(x -> value.adjoint(sensitivity, x)).toList();
    Program all = Program.of(value).andSeparately(tangent);
    for (Tensor adjoint : adjoints) {
      all = all.andSeparately(adjoint);
    }
    program = all.unchecked();
  }

  /** The variables that the expression reads beside its arguments. */
  public List<Tensor> variables() {
    return program.inputs().stream()
        .filter(x -> x != sensitivity && !arguments.contains(x) && !changes.contains(x))
        .toList();
  }

  /** A new point, with no argument set. */
  public Point point() {
    return new Point();
  }

  /**
   * The expression at one point, for one thread. Products share the work that depends only on the
   * point. Arrays may be longer than needed, and no value is checked.
   */
  public final class Point {
    private final Program own = program.copy();
    private final double[][] last = new double[arguments.size()][];
    private double[] scratch;

    private Point() {}

    /** Gives an argument new values. */
    public Point set(int argument, double[] values) {
      last[argument] = null;
      own.set(arguments.get(argument), values, 0);
      return this;
    }

    /** The same, but what is already computed is kept if the values are those of the last move. */
    public Point moveTo(int argument, double[] values) {
      int size = arguments.get(argument).size();
      double[] kept = last[argument];
      if (kept == null || !Arrays.equals(kept, 0, size, values, 0, size)) {
        set(argument, values);
        last[argument] = kept == null ? new double[size] : kept;
        System.arraycopy(values, 0, last[argument], 0, size);
      }
      return this;
    }

    /** Writes the expression's values. */
    public void value(double[] result) {
      own.get(value, result, 0);
    }

    /** Sets an argument's change. The tangent needs that of each. */
    public Point change(int argument, double[] values) {
      own.set(changes.get(argument), values, 0);
      return this;
    }

    /** Writes J δx. */
    public void tangent(double[] result) {
      own.get(tangent, result, 0);
    }

    /** Sets the s of the adjoints. */
    public Point sensitivity(double[] values) {
      own.set(sensitivity, values, 0);
      return this;
    }

    /** Writes an argument's part of Jᵀ s. */
    public void adjoint(int argument, double[] result) {
      own.get(adjoints.get(argument), result, 0);
    }

    /** Adds it. */
    public void addAdjoint(int argument, double[] sum) {
      int size = arguments.get(argument).size();
      scratch = scratch == null || scratch.length < size ? new double[size] : scratch;
      adjoint(argument, scratch);
      for (int i = 0; i < size; i++) {
        sum[i] += scratch[i];
      }
    }
  }
}
