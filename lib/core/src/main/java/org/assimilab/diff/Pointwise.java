package org.assimilab.diff;

import java.util.Arrays;
import org.assimilab.diff.internal.Primitive;
import org.assimilab.diff.internal.Shapes;

/** A function of the values at each place. An input has the result's size, or is one value. */
record Pointwise(Primitive primitive) implements Op {
  static Tensor of(Primitive primitive, Tensor... operands) {
    int[] shape = operands[0].shape;
    for (Tensor operand : operands) {
      shape = Shapes.common(primitive.label(), shape, operand.shape);
    }
    Tensor[] inputs = new Tensor[operands.length];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = operands[i].size == 1 ? operands[i] : operands[i].broadcast(shape);
    }
    return new Tensor(new Pointwise(primitive), shape, inputs);
  }

  /** Small whole powers are products, which are faster and have a slope at 0. */
  static Tensor power(Tensor x, double exponent) {
    if (exponent == 1) {
      return x;
    }
    boolean small = exponent == 2 || exponent == 3 || exponent == 4;
    return small ? power(x, exponent - 1).times(x) : of(Primitive.POW, x, Tensor.of(exponent));
  }

  /** log(1 + eˣ), in a form that cannot overflow and has its slope of ½ at 0. */
  static Tensor softplus(Tensor x) {
    Tensor zero = Tensor.of(0);
    Tensor rest = of(Primitive.LOG1P, x.ifAbove(zero, x.negate(), x).exp());
    return x.ifAbove(zero, x, zero).plus(rest);
  }

  @Override
  public String label() {
    return primitive.label();
  }

  @Override
  public Tensor term(Tensor node, int input, Tensor change) {
    Tensor scaled = timesSlope(node, input, change);
    return scaled == null ? null : scaled.broadcast(node.shape);
  }

  @Override
  public Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
    Tensor scaled = timesSlope(node, input, sensitivity);
    return scaled == null || node.inputs[input].size == node.size ? scaled : scaled.sum();
  }

  private Tensor timesSlope(Tensor y, int i, Tensor d) {
    Tensor x = y.inputs[0];
    Tensor other = y.inputs[y.inputs.length - 1];
    Tensor zero = Tensor.of(0);
    Tensor one = Tensor.of(1);
    return switch (primitive) {
      case PLUS -> d;
      case MINUS -> i == 0 ? d : d.negate();
      case TIMES -> d.times(y.inputs[1 - i]);
      case DIVIDE -> i == 0 ? d.divide(other) : d.divide(other).times(y).negate();
      case NEGATE -> d.negate();
      case ABS -> x.ifAbove(zero, d, zero.ifAbove(x, d.negate(), zero));
      case SQRT -> d.divide(y.times(2));
      // Of two equal values, the first counts.
      case MAX -> other.ifAbove(x, i == 0 ? zero : d, i == 0 ? d : zero);
      case MIN -> x.ifAbove(other, i == 0 ? zero : d, i == 0 ? d : zero);
      case WHERE -> i < 2 ? null : x.ifAbove(y.inputs[1], i == 2 ? d : zero, i == 2 ? zero : d);
      case RELU -> y.ifAbove(zero, d, zero);
      case EXP -> d.times(y);
      case TANH -> d.times(one.minus(y.square()));
      case SIGMOID -> d.times(y.times(one.minus(y)));
      case ELU -> d.times(y.ifAbove(zero, one, y.plus(one)));
      case LOG -> d.divide(x);
      case LOG1P -> d.divide(x.plus(one));
      case SIN -> d.times(x.cos());
      case COS -> d.times(x.sin()).negate();
      case ATAN -> d.divide(x.square().plus(one));
      case POW -> d.times(other).times(of(Primitive.POW, x, other.minus(one)));
    };
  }

  /** A bias that is added to a product starts that product's sums. */
  @Override
  public Tensor simplify(Tensor node) {
    if (primitive != Primitive.PLUS || node.inputs[0].size != node.size) {
      return node;
    }
    Tensor product = Moves.unshaped(node.inputs[0]);
    Tensor added = Moves.unshaped(node.inputs[1]);
    Tensor bias =
        added.op instanceof Reduction.Repeat repeat && repeat.outer() == 1
            ? added.inputs[0]
            : added;
    if (product.op instanceof Product.Form form && form.biasSize() == bias.size) {
      Tensor[] inputs = Arrays.copyOf(product.inputs, 3);
      inputs[2] = bias;
      return new Tensor(new Product.Biased(form), node.shape, inputs);
    }
    return node;
  }
}
