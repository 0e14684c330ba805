package org.assimilab.papers.yang2021;

/** What a trial of the {@link Study} is for. */
public enum Part {
  /** The search for each method's best setting. It has seeds of its own. */
  TUNING("Tuning"),
  /** The best settings, scored: Tables 1 and 2. */
  SCORES("Tables 1 and 2"),
  /** A grid of L, f and r_z for patches of 1/4: Figure 9. */
  GRID("Figure 9"),
  /** Autoencoders at stages of their training: Figure 10. */
  STAGES("Figure 10"),
  /** The ESRF with ever wider localisation. */
  LENGTHS("The ESRF's length");

  /** That of its sweep. */
  final String label;

  Part(String label) {
    this.label = label;
  }
}
