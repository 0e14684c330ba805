package org.assimilab.papers.yang2021;

/** What a trial of the {@link Study} is for. */
public enum Part {
  /** The search for each method's best setting. It has seeds of its own. */
  TUNING,
  /** The best settings, scored: Tables 1 and 2. */
  SCORES,
  /** A grid of L, f and r_z for patches of 1/4: Figure 9. */
  GRID,
  /** Autoencoders at stages of their training: Figure 10. */
  STAGES,
  /** The ESRF with ever wider localisation. */
  LENGTHS
}
