package org.assimilab.diff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.internal.Text;

/** Finds where a NaN or an infinity began, by running an expression again and keeping all of it. */
final class Diagnosis {
  private final Program program;

  private Diagnosis(Program program) {
    this.program = program;
  }

  static String of(Tensor output, Map<Tensor, double[]> inputs, boolean floats) {
    Program all = Program.of(Graph.sorted(List.of(output)).toArray(Tensor[]::new)).unchecked();
    Program program = floats ? all.inFloats() : all;
    try {
      inputs.forEach(program::set);
    } catch (IllegalArgumentException tooLarge) {
      return output + " is not finite, and too large to search: try smaller arrays for the cause.";
    }
    return new Diagnosis(program).trace(output);
  }

  private String trace(Tensor output) {
    Tensor node = output;
    for (Tensor cause = output; cause != null; ) {
      node = cause;
      cause = Arrays.stream(node.inputs).filter(x -> firstBad(x) >= 0).findFirst().orElse(null);
    }
    int index = Math.max(0, firstBad(node));
    String what = Double.isNaN(program.values(node)[index]) ? "NaN" : "An infinity";
    String where =
        node.size == 1
            ? ""
            : Text.format(
                " at %s of %s",
                Shapes.text(Shapes.position(node.shape, index)), Shapes.text(node.shape));
    if (node.op instanceof Leaf) {
      return what + " is in " + node.op.label() + where + ": give finite values.";
    }
    Tensor blamed = node.derivativeOf == null ? node : node.derivativeOf;
    return Text.format(
        "%s first appeared in %s%s%s%s: keep its arguments within its range.",
        what,
        blamed == node ? "" : "the derivative of ",
        blamed.op.label(),
        where,
        blamed.op instanceof Pointwise && blamed.size == node.size ? arguments(blamed, index) : "");
  }

  private String arguments(Tensor node, int index) {
    try {
      return Arrays.stream(node.inputs)
          .map(x -> Text.number(program.values(x)[x.size == 1 ? 0 : index]))
          .collect(Collectors.joining(" and ", ", from ", ""));
    } catch (IllegalArgumentException notComputed) {
      // A derivative need not read the arguments of its operation.
      return "";
    }
  }

  private int firstBad(Tensor node) {
    double[] values = program.values(node);
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isFinite(values[i]))
        .findFirst()
        .orElse(-1);
  }
}
