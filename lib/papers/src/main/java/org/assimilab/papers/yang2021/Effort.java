package org.assimilab.papers.yang2021;

import java.util.List;

/**
 * How much work stands behind each number of a {@link Study}.
 *
 * @param searchPoints the settings tried in a search
 * @param gridSpreads the values of f in Figure 9
 * @param tuning the runs at each of those
 * @param scoring the runs at the best one
 * @param sweeping the runs at each point of a figure
 */
record Effort(
    int searchPoints, List<Double> gridSpreads, Runs tuning, Runs scoring, Runs sweeping) {
  /** So many trials, of so many cycles each, of which the first {@code burnIn} are not scored. */
  record Runs(int trials, int cycles, int burnIn) {}

  private static final Runs PUBLISHED = new Runs(8, 365, 73);

  /** The paper's protocol. */
  static final Effort PAPER =
      new Effort(40, List.of(0.5, 0.7, 0.9, 1.2), PUBLISHED, PUBLISHED, PUBLISHED);

  /** That of the results in {@code data}. */
  static final Effort RECORDED =
      new Effort(
          16,
          List.of(0.5, 0.7, 0.9),
          new Runs(1, 70, 20),
          new Runs(4, 150, 40),
          new Runs(1, 60, 20));
}
