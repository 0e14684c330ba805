package org.assimilab.experiment.internal.sweep;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.assimilab.internal.code.Agent;

/** Where the rows of one or more sweeps came from, and what the user must know about that. */
public final class Provenance {
  private final Set<String> shortfalls = new LinkedHashSet<>();
  private final Set<String> said = new LinkedHashSet<>();
  private final boolean silent = TrialWarnings.isInTrial();
  private int trials;
  private int reused;
  private int damaged;
  private int onSpark;
  private boolean tuningRecorded;

  synchronized void count(int all, int fromStore, int damagedInStore) {
    trials += all;
    reused += fromStore;
    damaged += damagedInStore;
  }

  /** The tuning was read from a recording, and did not run. */
  public synchronized void recordedTuning() {
    tuningRecorded = true;
  }

  synchronized void countOnSpark() {
    onSpark++;
  }

  /**
   * Says at once, and only once, that something is not done.
   *
   * @param shortfall such as "not stored"
   */
  synchronized void tell(String shortfall, String label, List<String> reasons) {
    shortfalls.add(shortfall);
    for (String reason : reasons.subList(0, Math.min(3, reasons.size()))) {
      if (said.add(shortfall + reason) && !silent) {
        print("The sweep '" + label + "' is " + shortfall + ", since " + reason + ".");
      }
    }
  }

  /** In a kernel a note belongs under the cell; a program's own output may be read by another. */
  public static void print(String note) {
    (Agent.instrumentation().isPresent() ? System.out : System.err).println(note);
  }

  /** For a title: in brackets after a space, or empty. */
  @Override
  public synchronized String toString() {
    List<String> notes = new ArrayList<>();
    if (tuningRecorded) {
      notes.add("recorded at paper scale");
    }
    if (reused > 0) {
      notes.add(reused + " of " + trials + " trials from the store");
    }
    if (damaged > 0) {
      notes.add(damaged + " damaged in the store and run again");
    }
    notes.addAll(shortfalls);
    if (onSpark > 0) {
      notes.add(onSpark + " run on Spark");
    }
    return notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")";
  }
}
