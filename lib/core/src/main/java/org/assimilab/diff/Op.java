package org.assimilab.diff;

import org.assimilab.diff.internal.Task;
import org.assimilab.internal.Text;

/**
 * What a {@link Tensor} does with its inputs. Derivatives are expressions again, so only the few
 * ops that have a {@link #task} need any code that computes. Equal ops give equal results on equal
 * flat inputs, whatever their shapes.
 */
interface Op {
  /** Its name in a message. */
  String label();

  /** The node's change from changes of its inputs, where null means none. */
  default Tensor tangent(Tensor node, Tensor[] changes) {
    Tensor sum = null;
    for (int i = 0; i < changes.length; i++) {
      Tensor term = changes[i] == null ? null : term(node, i, changes[i]);
      sum = term == null ? sum : sum == null ? term : sum.plus(term);
    }
    return sum;
  }

  /** The share of one input in {@link #tangent}. By default the op is linear in each. */
  default Tensor term(Tensor node, int input, Tensor change) {
    Tensor[] inputs = node.inputs.clone();
    inputs[input] = change;
    return node.with(inputs);
  }

  /** The transpose of {@link #term}, in any shape of the input's size, or null for zero. */
  Tensor adjoint(Tensor node, int input, Tensor sensitivity);

  /** A cheaper expression of the same values, found by looking at the inputs' own ops. */
  default Tensor simplify(Tensor node) {
    return node;
  }

  /** The same values from ops that have tasks. */
  default Tensor expand(Tensor node) {
    return node;
  }

  /** How the values are computed. */
  default Task task(Tensor node, boolean floats) {
    throw new AssertionError(label() + " should have been expanded");
  }

  /** An op that serves only in running or in a first derivative. */
  interface Terminal extends Op {
    @Override
    default Tensor term(Tensor node, int input, Tensor change) {
      return adjoint(node, input, change);
    }

    @Override
    default Tensor adjoint(Tensor node, int input, Tensor sensitivity) {
      throw new IllegalArgumentException(
          Text.format(
              "%s has no second derivative: take only one, or cut it off with detached().",
              label()));
    }
  }
}
