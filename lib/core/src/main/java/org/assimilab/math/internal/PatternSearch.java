package org.assimilab.math.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Memory;

/**
 * Finds the variables on which a function's values depend near one point, in a number of
 * evaluations that grows with the logarithm of the state's size. It starts from one block of all
 * variables, and quarters the blocks until each is a variable. Blocks that no value shares are
 * tried together.
 */
final class PatternSearch {
  private static final int PARTS = 4;
  private static final int SAMPLES = 9;

  private final Probes probes;
  private final String refusal;
  private final int inputs;

  PatternSearch(Probes probes, String refusal) {
    this.probes = probes;
    this.refusal = refusal;
    inputs = probes.at.length;
  }

  /** The pattern of all values. */
  Pattern ofAll() {
    int[] rows = IntStream.range(0, probes.centre.length).toArray();
    // The search would take thousands of evaluations to find that everything is coupled.
    long[] reaches = new long[SAMPLES];
    for (int s = 0; s < SAMPLES; s++) {
      int variable = (int) ((2L * s + 1) * inputs / (2 * SAMPLES));
      probes.move(variable, probes.uneven(variable, 0));
      probes.evaluate();
      reaches[s] = Arrays.stream(rows).filter(probes::changed).count();
    }
    Arrays.sort(reaches);
    requireFew(reaches[SAMPLES / 2] * inputs / rows.length);
    return of(rows);
  }

  /** The pattern of these values alone, with one row for each. */
  Pattern of(int[] rows) {
    long block = 1;
    while (block < inputs) {
      block *= PARTS;
    }
    int[] starts = IntStream.rangeClosed(0, rows.length).toArray();
    Pattern pattern = new Pattern(starts, new int[rows.length], 1);
    while (block > 1) {
      block /= PARTS;
      pattern = quartered(pattern, partsThatMatter(pattern, rows, block), block);
    }
    return pattern;
  }

  /** For each entry, a bit for each part of its block on which its value depends. */
  private byte[] partsThatMatter(Pattern blocks, int[] rows, long part) {
    Colouring colouring = new Colouring(blocks, null);
    int[] starts = colouring.byColumn.starts();
    byte[] bits = new byte[blocks.columns().length];
    for (int[] group : colouring.groups) {
      for (int p = 0; p < PARTS; p++) {
        for (int block : group) {
          long first = ((long) block * PARTS + p) * part;
          for (long i = first; i < Math.min(first + part, inputs); i++) {
            probes.move((int) i, probes.uneven((int) i, 0));
          }
        }
        probes.evaluate();
        for (int block : group) {
          for (int k = starts[block]; k < starts[block + 1]; k++) {
            if (probes.changed(rows[colouring.byColumn.columns()[k]])) {
              bits[colouring.entries[k]] |= (byte) (1 << p);
            }
          }
        }
      }
    }
    return bits;
  }

  private Pattern quartered(Pattern blocks, byte[] bits, long part) {
    long total = IntStream.range(0, bits.length).mapToLong(e -> Integer.bitCount(bits[e])).sum();
    // An entry takes some 40 bytes in the pattern, its colouring, its layout and one Jacobian.
    Memory.requireFree("The Jacobian's pattern", 40.0 * total, "use an ensemble method");
    int[] starts = new int[blocks.starts().length];
    int[] columns = new int[Math.toIntExact(total)];
    int count = 0;
    for (int r = 0; r < blocks.rows(); r++) {
      for (int e = blocks.starts()[r]; e < blocks.starts()[r + 1]; e++) {
        for (int p = 0; p < PARTS; p++) {
          if ((bits[e] >> p & 1) == 1) {
            columns[count++] = blocks.columns()[e] * PARTS + p;
          }
        }
      }
      starts[r + 1] = count;
      requireFew(count - starts[r]);
    }
    return new Pattern(starts, columns, (int) ((inputs - 1) / part + 1));
  }

  private void requireFew(long variables) {
    if (variables > Differences.MOST_VARIABLES) {
      throw new IllegalArgumentException(refusal);
    }
  }
}
