package org.assimilab.notebook.exercise;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.notebook.exercise.Finding.Fault;
import org.assimilab.notebook.exercise.Finding.State;

/** Compares a student's code with the solution, and works out what went wrong. */
record Examiner<F>(
    Signature<F> signature,
    F solution,
    List<Supplier<Object[]>> inputs,
    double tolerance,
    List<Mistake<F>> mistakes,
    List<Function<F, Optional<String>>> demands) {

  record Mistake<F>(String message, F code) {}

  Finding examine(F code) {
    if (code == null) {
      return new Finding(State.WRONG, "The check was given null in place of your code.", "");
    }
    try {
      F watched = Watch.over(code, signature);
      compare(watched);
      for (var demand : demands) {
        Optional<String> complaint = demand.apply(watched);
        if (complaint.isPresent()) {
          return new Finding(State.WRONG, complaint.get(), "");
        }
      }
    } catch (Fault fault) {
      return fault.finding;
    } catch (DivergedException e) {
      return new Finding(State.WRONG, "A run with your code blew up. " + e.getMessage(), "");
    }
    return new Finding(
        State.PASSED,
        inputs.isEmpty()
            ? "Your code does what was asked."
            : "Your code is right on all " + inputs.size() + " inputs.",
        "");
  }

  private void compare(F code) {
    List<Numbers> right = results(solution);
    List<Numbers> yours = results(code);
    for (int i = 0; i < right.size(); i++) {
      if (!yours.get(i).isNear(right.get(i), tolerance)) {
        throw new Fault(
            State.WRONG,
            diagnose(yours, right, i),
            signature.describe(inputs.get(i).get())
                + yours.get(i).against(right.get(i), tolerance));
      }
    }
  }

  private List<Numbers> results(F code) {
    return inputs.stream().map(input -> signature.result(code, input.get())).toList();
  }

  private String diagnose(List<Numbers> yours, List<Numbers> right, int first) {
    for (Mistake<F> mistake : mistakes) {
      if (agree(yours, results(mistake.code()))) {
        return mistake.message();
      }
    }
    Numbers got = yours.get(first);
    Numbers wanted = right.get(first);
    if (agree(yours, right.stream().map(Numbers::transposed).toList())) {
      return "Your result is the transpose of the right one: its rows and columns are swapped.";
    }
    if (!got.hasShapeOf(wanted)) {
      return "Your result is " + got.shape() + ", but it should be " + wanted.shape() + ".";
    }
    if (signature.written() >= 0 && agree(yours, results(signature.idle()))) {
      return Text.format(
          "Your code leaves %s as it was. Assign to its elements: a new array under the same name"
              + " is lost when the method ends.",
          signature.parameters().get(signature.written()));
    }
    return pattern(yours, right, got.largest() / wanted.largest())
        .orElse(
            first == 0
                ? "Your result differs from the right one. Try this input by hand."
                : "Your code is right on the first input but not on this one. Does it assume a"
                    + " size or a value, or keep a fraction in an int, as var sum = 0 does?");
  }

  /** Slips that look the same in any exercise. */
  private Optional<String> pattern(List<Numbers> yours, List<Numbers> right, double ratio) {
    if (agree(yours, map(right, value -> 0))) {
      return Optional.of(
          "Your result is always 0. Did you store what you computed? And in Java 1 / 2 is 0:"
              + " write 1.0 / 2.");
    }
    if (agree(yours, map(right, value -> -value))) {
      return Optional.of("Your result has the wrong sign.");
    }
    if (agree(yours, map(right, value -> value * value))) {
      return Optional.of("Your result is the square of the right one: is a square root missing?");
    }
    if (agree(yours, map(right, Math::sqrt))) {
      return Optional.of("Your result is the square root of the right one.");
    }
    if (agree(yours, map(right, value -> ratio * value))) {
      return Optional.of(
          Math.abs(ratio - 1) < 1e-3
              ? "Your result is very nearly right: did you round a constant?"
              : "Your result is always " + Text.number(ratio) + " times the right one.");
    }
    return Optional.empty();
  }

  private static List<Numbers> map(List<Numbers> results, DoubleUnaryOperator change) {
    return results.stream().map(result -> result.map(change)).toList();
  }

  private boolean agree(List<Numbers> yours, List<Numbers> others) {
    return IntStream.range(0, yours.size())
        .allMatch(i -> yours.get(i).isNear(others.get(i), tolerance));
  }
}
