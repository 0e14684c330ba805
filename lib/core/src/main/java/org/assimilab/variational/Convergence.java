package org.assimilab.variational;

import java.util.StringJoiner;
import org.assimilab.progress.Memento;

/** Counts the minimisations of a run that did not converge. */
final class Convergence {
  private final String noun;
  private int count;
  private int outOfIterations;
  private int nonlinear;

  Convergence(String noun) {
    this.noun = noun;
  }

  void note(WindowAnalysis found) {
    count++;
    outOfIterations += found.reachedTolerance() ? 0 : 1;
    nonlinear += found.stayedLinear() ? 0 : 1;
  }

  void keep(Memento memento) {
    count = memento.count(count);
    outOfIterations = memento.count(outOfIterations);
    nonlinear = memento.count(nonlinear);
  }

  String remark() {
    StringJoiner causes = new StringJoiner(", ", "not converged: ", "").setEmptyValue("");
    if (outOfIterations > 0) {
      causes.add(outOfIterations + " of " + count + " " + noun + " ran out of inner iterations");
    }
    if (nonlinear > 0) {
      causes.add(nonlinear + " of " + count + " " + noun + " need more outer loops");
    }
    return causes.toString();
  }
}
