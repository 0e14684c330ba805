package org.assimilab.notebook.exercise;

import java.util.Optional;
import org.assimilab.notebook.exercise.Finding.Fault;
import org.assimilab.notebook.exercise.Finding.State;
import org.assimilab.notebook.internal.advice.UnknownNames;
import org.assimilab.progress.StoppedException;
import org.ejml.MatrixDimensionException;
import org.ejml.data.SingularMatrixException;

/** Turns what may go wrong in any call of a student's code into a plain message. */
final class Watch {
  private static final int MOST_CHARACTERS = 300;

  private Watch() {}

  /** The same code, which now throws a {@link Fault} if it fails or spoils its input. */
  static <F> F over(F code, Signature<F> signature) {
    return signature.implement((proxy, method, arguments) -> call(code, signature, arguments));
  }

  private static <F> Object call(F code, Signature<F> signature, Object[] arguments) {
    Object[] before = Numbers.copies(arguments);
    Object returned;
    try {
      returned = signature.call(code, arguments);
    } catch (NotWritten e) {
      String place = e.method().isEmpty() ? "" : " in " + e.method();
      throw new Fault(
          State.NOT_DONE, "Replace each todo()" + place + " by your code, and run its cell.", "");
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError e) {
      if (e instanceof StoppedException) {
        throw e;
      }
      Optional<String> misspelt = UnknownNames.behind(e);
      if (misspelt.isPresent()) {
        throw new Fault(State.WRONG, misspelt.get(), "");
      }
      throw new Fault(State.WRONG, explain(e), signature.describe(before));
    }
    Optional<String> problem = problem(signature, before, arguments, returned);
    if (problem.isPresent()) {
      throw new Fault(State.WRONG, problem.get(), signature.describe(before));
    }
    return returned;
  }

  private static Optional<String> problem(
      Signature<?> signature, Object[] before, Object[] after, Object returned) {
    for (int i = 0; i < after.length; i++) {
      if (i != signature.written() && !Numbers.same(before[i], after[i])) {
        return Optional.of(
            "Your code changes its input "
                + signature.parameters().get(i)
                + ", which the caller still needs. Work on a copy: b = a gives the same array a"
                + " second name, and b = a.clone() makes a new one (row by row for a double[][]).");
      }
    }
    if (returned == null && signature.method().getReturnType() != void.class) {
      return Optional.of("Your code returns null. Return the result that it has computed.");
    }
    return Numbers.of(signature.written() < 0 ? returned : after[signature.written()])
        .flatMap(Numbers::defect);
  }

  private static String explain(Throwable thrown) {
    String said = thrown.getMessage() == null ? "" : thrown.getMessage().strip();
    said = said.length() > MOST_CHARACTERS ? said.substring(0, MOST_CHARACTERS) + "…" : said;
    String detail = said.isEmpty() ? "" : " (" + said + ")";
    if (thrown instanceof IndexOutOfBoundsException) {
      return "Your code reaches outside an array"
          + detail
          + ". Indices run from 0 to length - 1, and -1 is not the last.";
    }
    if (thrown instanceof MatrixDimensionException) {
      // EJML's own message speaks of an A and a B that are not the student's.
      return "The shapes of two matrices do not fit. Is a transpose missing, or a product in the"
          + " wrong order?";
    }
    if (thrown instanceof SingularMatrixException) {
      return "Your code inverts a matrix that has no inverse. Is a term missing from it?";
    }
    if (thrown instanceof NullPointerException) {
      return "Your code uses something that is null. Was every array, and every row, made with new?";
    }
    if (thrown instanceof StackOverflowError) {
      return "Your code calls itself without end.";
    }
    if (thrown instanceof OutOfMemoryError) {
      return "Your code ran out of memory. Is an array far too large, or does a loop never end?";
    }
    return "Your code stopped with " + thrown.getClass().getSimpleName() + detail + ".";
  }
}
