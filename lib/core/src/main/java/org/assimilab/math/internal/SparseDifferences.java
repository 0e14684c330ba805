package org.assimilab.math.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import org.assimilab.internal.Memory;

/**
 * Jacobians of a large function whose values each depend on few variables. Two evaluations give all
 * columns of one {@link Colouring colour}.
 *
 * <p>The pattern may change with the point, as upwind differences do. So each Jacobian is tested
 * against a difference along all variables at once, and rows that fail are searched again.
 */
final class SparseDifferences implements Differences {
  /** A row fails its test by this share of the sum of its terms. */
  private static final double MISMATCH = 1e-6;

  /** A variable at zero has no size of its own to stop its nudge from drowning in rounding. */
  private static final int MOST_SHRINKS_AT_ZERO = 2;

  private final Probes probes;
  private final PatternSearch search;
  private final double[] direction;
  private final double[] predicted;
  private final BitSet unsettled = new BitSet();
  private final BitSet failing = new BitSet();
  private final int[] pending;
  private Pattern pattern;
  private Colouring colouring;
  private Diagonals layout;

  // Where the layout keeps each entry, in the order of the rows and in that of the columns.
  private int[] slots;
  private int[] slotsByColumn;

  SparseDifferences(
      BiConsumer<double[], double[]> function, int inputs, int outputs, String refusal) {
    probes = new Probes(function, inputs, outputs);
    search = new PatternSearch(probes, refusal);
    direction = new double[inputs];
    predicted = new double[outputs];
    pending = new int[inputs];
  }

  @Override
  public Jacobian jacobian() {
    return new Sparse();
  }

  private final class Sparse implements Jacobian {
    private Diagonals order;
    private double[] values = {};

    @Override
    public void takeAt(double[] point) {
      probes.centreOn(point);
      if (pattern == null) {
        adopt(search.ofAll());
      }
      fill();
      int[] rows = failingRows(values);
      if (rows.length == 0) {
        return;
      }
      // A row in which nothing new is found lies on a kink, where no derivative would pass.
      probes.centreOn(point);
      Pattern wider = pattern.with(rows, search.of(rows), MOST_VARIABLES);
      if (wider != pattern) {
        adopt(wider);
        fill();
      }
    }

    private void fill() {
      order = layout;
      if (values.length < slots.length) {
        Memory.requireFree("The Jacobians", Memory.bytes(1, slots.length), "shorten the window");
        values = new double[slots.length];
      }
      int[][] groups = colouring.groups;
      int ahead = probes.foresight();
      for (int g = 0; g < groups.length; g++) {
        if (ahead > 0) {
          if (g % ahead == 0) {
            probes.foresee(groups, g, Math.min(ahead, groups.length - g));
          }
          probes.recall(g % ahead);
        }
        difference(groups[g], ahead > 0, values);
      }
    }

    @Override
    public void times(double[] d, double[] result) {
      Arrays.fill(result, 0, predicted.length, 0);
      order.addProduct(values, d, result);
    }

    @Override
    public void addTransposed(double[] s, double[] sum) {
      order.addTransposed(values, s, sum);
    }
  }

  private void adopt(Pattern found) {
    pattern = found;
    colouring = new Colouring(found, colouring);
    slots = new int[found.columns().length];
    layout = new Diagonals(found, slots);
    slotsByColumn = Arrays.stream(colouring.entries).map(e -> slots[e]).toArray();
  }

  /** Fills the columns of one colour, with smaller nudges for as long as some are unsettled. */
  private void difference(int[] group, boolean evaluated, double[] values) {
    int[] columns = group;
    int count = group.length;
    unsettled.clear();
    for (int shrinks = 0; count > 0; shrinks++) {
      if (shrinks > 0 || !evaluated) {
        for (int k = 0; k < count; k++) {
          probes.move(columns[k], probes.nudges[columns[k]]);
        }
        probes.evaluate();
      }
      int left = 0;
      for (int k = 0; k < count; k++) {
        int j = columns[k];
        boolean settled = shrinks == 0 ? readColumn(j, values) : refineColumn(j, values);
        if (!settled && canShrink(j, shrinks)) {
          probes.nudges[j] = Nudges.shrunk(probes.nudges[j], probes.at[j]);
          pending[left++] = j;
        }
      }
      columns = pending;
      count = left;
    }
  }

  private boolean canShrink(int j, int shrinks) {
    return Nudges.canShrink(probes.nudges[j], probes.at[j])
        && shrinks < (probes.at[j] == 0 ? MOST_SHRINKS_AT_ZERO : Nudges.MOST_SHRINKS);
  }

  private boolean readColumn(int j, double[] values) {
    int[] starts = colouring.byColumn.starts();
    int[] rows = colouring.byColumn.columns();
    double scale = 0.5 / probes.nudges[j];
    boolean settled = true;
    for (int k = starts[j]; k < starts[j + 1]; k++) {
      double rise = probes.above[rows[k]] - probes.below[rows[k]];
      values[slotsByColumn[k]] = rise * scale;
      if (!isStraight(rows[k], rise)) {
        unsettled.set(rows[k]);
        settled = false;
      }
    }
    return settled;
  }

  private boolean refineColumn(int j, double[] values) {
    int[] starts = colouring.byColumn.starts();
    double span = 2 * probes.nudges[j];
    boolean settled = true;
    for (int k = starts[j]; k < starts[j + 1]; k++) {
      int row = colouring.byColumn.columns()[k];
      if (!unsettled.get(row)) {
        continue;
      }
      double rise = probes.above[row] - probes.below[row];
      // On a kink or at the bottom of a bowl the slope stays, and the larger nudge has more digits.
      boolean same =
          Math.abs(rise - span * values[slotsByColumn[k]])
              <= MISMATCH * Math.abs(rise) + probes.rounding(row);
      if (!same) {
        values[slotsByColumn[k]] = rise / span;
      }
      unsettled.set(row, !same && !isStraight(row, rise));
      settled &= !unsettled.get(row);
    }
    return settled;
  }

  private boolean isStraight(int row, double rise) {
    return Double.isFinite(rise) && probes.bend(row) <= Nudges.CURVED * Math.abs(rise);
  }

  private int[] failingRows(double[] values) {
    failing.clear();
    // Among thousands of wrong rows, a few pass any one test by chance.
    for (int test = 0; test == 0 || test < Probes.DIRECTIONS && !failing.isEmpty(); test++) {
      markFailingRows(values, test);
    }
    return failing.stream().toArray();
  }

  private void markFailingRows(double[] values, int test) {
    for (int j = 0; j < direction.length; j++) {
      direction[j] = probes.uneven(j, test);
      probes.move(j, direction[j]);
    }
    probes.evaluate();
    Arrays.fill(predicted, 0);
    layout.addProduct(values, direction, predicted);
    for (int r = 0; r < predicted.length; r++) {
      double rise = (probes.above[r] - probes.below[r]) / 2;
      double miss = Math.abs(predicted[r] - rise) - probes.rounding(r);
      // The rise is at most the sum of the terms, and far cheaper.
      if (miss > MISMATCH * Math.abs(rise) && miss > MISMATCH * sumOfTerms(r, values)) {
        failing.set(r);
      }
    }
  }

  private double sumOfTerms(int row, double[] values) {
    double sum = 0;
    for (int e = pattern.starts()[row]; e < pattern.starts()[row + 1]; e++) {
      sum += Math.abs(values[slots[e]] * direction[pattern.columns()[e]]);
    }
    return sum;
  }
}
