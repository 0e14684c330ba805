package org.assimilab.diff;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.assimilab.diff.internal.Primitive;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.internal.Checks;

/**
 * An array expression: a shape, and how its values follow from inputs and constants. It is
 * immutable. Nothing is computed until {@link #values} or a {@link Program} asks. Shapes broadcast
 * as in NumPy, the last axis runs fastest, and an axis of -1 is the last.
 */
public final class Tensor {
  private static final AtomicLong SERIALS = new AtomicLong();

  final Op op;
  final int[] shape;
  final int size;
  final Tensor[] inputs;

  // The order of writing, and for messages the node whose derivative this is part of.
  final transient long serial = SERIALS.incrementAndGet();
  transient Tensor derivativeOf;

  Tensor(Op op, int[] shape, Tensor... inputs) {
    this.op = op;
    this.shape = shape;
    this.size = Shapes.size(shape);
    this.inputs = inputs;
  }

  static long latestSerial() {
    return SERIALS.get();
  }

  Tensor with(Tensor... others) {
    return new Tensor(op, shape, others);
  }

  /** Values that a {@link Program} or a training will be given. */
  public static Tensor input(String name, int... shape) {
    return new Tensor(new Leaf.Input(name, null), shape.clone());
  }

  /** An input that starts as this number, such as a parameter to be fitted. */
  public static Tensor variable(String name, double start) {
    return Leaf.variable(name, of(start));
  }

  /** An input that starts with these values, as a vector or in the given shape. */
  public static Tensor variable(String name, double[] start, int... shape) {
    return Leaf.variable(name, of(start, shape));
  }

  /** An input that starts as this matrix. */
  public static Tensor variable(String name, double[][] rows) {
    return Leaf.variable(name, of(rows));
  }

  /** A constant number. */
  public static Tensor of(double value) {
    return new Tensor(new Leaf.Constant(new double[] {value}), new int[0]);
  }

  /** Constant values, as a vector or in the given shape. */
  public static Tensor of(double[] values, int... shape) {
    return Leaf.constant(
        values.clone(), shape.length == 0 ? new int[] {values.length} : shape.clone());
  }

  /** A constant matrix. */
  public static Tensor of(double[][] rows) {
    return Leaf.matrix(rows);
  }

  /** Zeros in this shape. */
  public static Tensor zeros(int... shape) {
    return of(0).broadcast(shape);
  }

  /** The identity matrix. */
  public static Tensor identity(int order) {
    return Leaf.identity(order);
  }

  /** The parts end to end along an axis that they have. */
  public static Tensor join(int axis, Tensor... parts) {
    return Moves.join(axis, List.of(parts));
  }

  /** Parts of one shape side by side along a new axis. */
  public static Tensor stack(int axis, Tensor... parts) {
    return Moves.join(axis, Arrays.stream(parts).map(part -> part.newAxis(axis)).toList());
  }

  /** The result of an operation of your own. */
  public static Tensor apply(Operation operation, Tensor... inputs) {
    return Applied.of(operation, inputs);
  }

  /** The length of each axis. A number has none. */
  public int[] shape() {
    return shape.clone();
  }

  /** The length of one axis. */
  public int length(int axis) {
    return shape[Shapes.axis("length", shape, axis)];
  }

  /** The number of values. */
  public int size() {
    return size;
  }

  /** The sum, value by value. */
  public Tensor plus(Tensor other) {
    return Pointwise.of(Primitive.PLUS, this, other);
  }

  /** The sum with a number. */
  public Tensor plus(double number) {
    return plus(of(number));
  }

  /** The difference, value by value. */
  public Tensor minus(Tensor other) {
    return Pointwise.of(Primitive.MINUS, this, other);
  }

  /** The difference with a number. */
  public Tensor minus(double number) {
    return minus(of(number));
  }

  /** The product, value by value. */
  public Tensor times(Tensor other) {
    return Pointwise.of(Primitive.TIMES, this, other);
  }

  /** The product with a number. */
  public Tensor times(double number) {
    return times(of(number));
  }

  /** The quotient, value by value. */
  public Tensor divide(Tensor other) {
    return Pointwise.of(Primitive.DIVIDE, this, other);
  }

  /** The quotient with a number. */
  public Tensor divide(double number) {
    return divide(of(number));
  }

  /** The larger of each pair. Of two equal values, this one has the slope. */
  public Tensor max(Tensor other) {
    return Pointwise.of(Primitive.MAX, this, other);
  }

  /** The smaller of each pair. */
  public Tensor min(Tensor other) {
    return Pointwise.of(Primitive.MIN, this, other);
  }

  /** {@code yes} where this exceeds the threshold, and else {@code no}. Both are computed. */
  public Tensor ifAbove(Tensor threshold, Tensor yes, Tensor no) {
    return Pointwise.of(Primitive.WHERE, this, threshold, yes, no);
  }

  /** Minus each value. */
  public Tensor negate() {
    return Pointwise.of(Primitive.NEGATE, this);
  }

  /** The absolute values, whose slope at 0 is taken as 0. */
  public Tensor abs() {
    return Pointwise.of(Primitive.ABS, this);
  }

  /** The square roots. */
  public Tensor sqrt() {
    return Pointwise.of(Primitive.SQRT, this);
  }

  /** The exponentials. */
  public Tensor exp() {
    return Pointwise.of(Primitive.EXP, this);
  }

  /** The natural logarithms. */
  public Tensor log() {
    return Pointwise.of(Primitive.LOG, this);
  }

  /** The sines, of radians. */
  public Tensor sin() {
    return Pointwise.of(Primitive.SIN, this);
  }

  /** The cosines, of radians. */
  public Tensor cos() {
    return Pointwise.of(Primitive.COS, this);
  }

  /** The arc tangents, in radians. */
  public Tensor atan() {
    return Pointwise.of(Primitive.ATAN, this);
  }

  /** The hyperbolic tangents. */
  public Tensor tanh() {
    return Pointwise.of(Primitive.TANH, this);
  }

  /** 1 / (1 + exp(-x)). */
  public Tensor sigmoid() {
    return Pointwise.of(Primitive.SIGMOID, this);
  }

  /** x where it is positive, else exp(x) - 1. */
  public Tensor elu() {
    return Pointwise.of(Primitive.ELU, this);
  }

  /** The squares. */
  public Tensor square() {
    return times(this);
  }

  /** Each value to a power. */
  public Tensor pow(double exponent) {
    return Pointwise.power(this, exponent);
  }

  /** max(x, 0), whose slope at 0 is taken as 0. */
  public Tensor relu() {
    return Pointwise.of(Primitive.RELU, this);
  }

  /** x / (1 + exp(-x)), a smooth {@link #relu}. */
  public Tensor silu() {
    return times(sigmoid());
  }

  /** log(1 + exp(x)), which makes any number a positive one. */
  public Tensor softplus() {
    return Pointwise.softplus(this);
  }

  /** Your own function of each value, with its slope. Messages call it by the name. */
  public Tensor map(String name, DoubleUnaryOperator function, DoubleUnaryOperator slope) {
    return apply(new Applied.EachValue(name, function, slope), this);
  }

  /** A function of each {@link #row} alone, with its results stacked. All rows run at once. */
  public Tensor mapRows(UnaryOperator<Tensor> function) {
    return Batching.mapRows(this, function);
  }

  /** The same values, through which no derivative passes. */
  public Tensor detached() {
    return new Tensor(Moves.Same.DETACHED, shape, this);
  }

  /** The sum of all values. */
  public Tensor sum() {
    return reshape(-1).sum(0);
  }

  /** The sums along an axis, which the result lacks. */
  public Tensor sum(int axis) {
    return Reduction.sum(this, axis);
  }

  /** The mean of all values. */
  public Tensor mean() {
    return sum().divide(size);
  }

  /** The means along an axis, which the result lacks. */
  public Tensor mean(int axis) {
    return sum(axis).divide(length(axis));
  }

  /** The same values in another shape. One length may be -1, for whatever is left. */
  public Tensor reshape(int... lengths) {
    return Moves.reshape(this, lengths);
  }

  /** With an axis of length 1 at this place in the result. */
  public Tensor newAxis(int axis) {
    return reshape(Shapes.withAxis(shape, axis));
  }

  /** Repeated along new leading axes, and along those of length 1, to fill a shape. */
  public Tensor broadcast(int... lengths) {
    return Reduction.broadcast(this, lengths.clone());
  }

  /** With the last two axes swapped. */
  public Tensor transpose() {
    return Moves.transpose(this);
  }

  /** With the axes in this order. */
  public Tensor permute(int... axes) {
    return Moves.permute(this, axes);
  }

  /** The positions along an axis from one up to, but without, another. */
  public Tensor slice(int axis, int from, int to) {
    return Moves.slice(this, axis, from, to);
  }

  /** One position along the first axis, which the result lacks. */
  public Tensor row(int index) {
    return slice(0, index, index + 1).reshape(Arrays.copyOfRange(shape, 1, shape.length));
  }

  /** These positions along an axis, in any order and as often as they are named. */
  public Tensor gather(int axis, int... indices) {
    return Moves.pick(this, axis, indices);
  }

  /** The neighbours on a ring along the last axis: value i is x[i + offset]. */
  public Tensor shift(int offset) {
    return shift(-1, offset);
  }

  /** The same along any axis. */
  public Tensor shift(int axis, int offset) {
    return Moves.window("shift", this, axis, offset, length(axis), true);
  }

  /** With this many zeros before and after, along an axis. */
  public Tensor pad(int axis, int before, int after) {
    return Moves.pad(this, axis, before, after);
  }

  /** The matrix product. Either side may be a vector or a stack of matrices, as in NumPy. */
  public Tensor matmul(Tensor right) {
    return MatrixProduct.of(this, right);
  }

  /** A⁻¹ B by Cholesky's method, where A is the symmetric part of this matrix. */
  public Tensor solve(Tensor right) {
    return Symmetric.solve(this, right);
  }

  /** The logarithm of the determinant of this positive definite matrix. */
  public Tensor logDeterminant() {
    return Symmetric.LOG_DETERMINANT.of(this);
  }

  /** The symmetric square root of this positive definite matrix. */
  public Tensor root() {
    return Symmetric.ROOT.of(this);
  }

  /**
   * y[p][o] = Σ kernel[t][c][o] x[p stride + t - m][c] over taps t and channels c, along the axis
   * before the last; in 2-D, p and t are pairs. The margin m is (taps - stride) / 2, or 0 for
   * {@link Edge#NONE}. Give one edge for all axes, or one for each.
   */
  public Tensor convolve(Tensor kernel, int stride, Edge... edges) {
    return Convolution.of(this, kernel, stride, edges, false);
  }

  /** The transpose of {@link #convolve} with the same kernel, which lengthens by the stride. */
  public Tensor convolveTransposed(Tensor kernel, int stride, Edge... edges) {
    return Convolution.of(this, kernel, stride, edges, true);
  }

  /** Σ x[j] exp(-2πi jk / n) along an axis. The last axis holds real and imaginary parts. */
  public Tensor fft(int axis) {
    return Fourier.of(this, axis, false);
  }

  /** The inverse of {@link #fft}. */
  public Tensor inverseFft(int axis) {
    return Fourier.of(this, axis, true);
  }

  /** The waves 0 to n / 2 of real values along the last axis, as [..., n / 2 + 1, 2]. */
  public Tensor realFft() {
    return Fourier.ofReal(this);
  }

  /** The inverse of {@link #realFft}, for this many real values. */
  public Tensor inverseRealFft(int length) {
    return Fourier.toReal(this, length);
  }

  /** This number's gradient: in the shape of one input, or flat and joined for several. */
  public Tensor gradient(Tensor... of) {
    Checks.require(size == 1, "%s has no gradient: sum it to one number, or use adjoint.", this);
    return adjoint(of(1).reshape(shape), of);
  }

  /** Jᵀ s, for this expression's Jacobian J. It is shaped as {@link #gradient} is. */
  public Tensor adjoint(Tensor sensitivity, Tensor... of) {
    return Derivatives.adjoint(this, sensitivity, List.of(of));
  }

  /** J δx: how this expression changes with a small change of an input. */
  public Tensor tangent(Tensor input, Tensor change) {
    return tangent(List.of(input), List.of(change));
  }

  /** The same for changes of several inputs at once. */
  public Tensor tangent(List<Tensor> of, List<Tensor> changes) {
    return Derivatives.tangent(this, of, changes);
  }

  /** The values, with variables at their starts. To compute them often, use a {@link Program}. */
  public double[] values() {
    return Program.of(this).values(this);
  }

  /** The same for one number. */
  public double value() {
    return Program.of(this).value(this);
  }

  @Override
  public String toString() {
    String name = op instanceof Leaf.Input input ? " '" + input.name + "'" : "";
    return "Tensor" + name + " of shape " + Shapes.text(shape);
  }
}
