package org.assimilab.model.internal.schemes;

import static org.assimilab.diff.internal.WrittenLoop.WIDTH;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.diff.internal.WrittenLoop;
import org.assimilab.diff.internal.WrittenLoop.Kernel;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Stepper;

/**
 * Steps Lorenz-96 on vectors, with the very roundings of {@link RungeKutta4}. Members, or pieces of
 * a long ring, are laid end to end, each between copies of as many neighbours as four stages reach.
 * A stage is then one loop over them all, with no ends to mend.
 */
public final class RingStepper implements Stepper {
  private static final int BEFORE = 8;
  private static final int AFTER = 4;

  /** Fewer values are not worth the copying. */
  private static final int FEWEST = 100;

  /** The values of one pass. Its five fields stay in the cache. */
  private static final int ROOM = 640;

  // The work space starts with F, dt / 2, dt and dt / 6. Each field has a margin for neighbours.
  private static final int FIELD = ROOM + 8;
  private static final int STATE = 8;
  private static final int STAGE = STATE + FIELD;
  private static final int NEXT_STAGE = STAGE + FIELD;
  private static final int SUM = NEXT_STAGE + FIELD;
  private static final int SECOND = SUM + FIELD;

  /** The loop of each stage, made when they are first needed. */
  private static final class Loops {
    static final Kernel[] OF_STAGE =
        IntStream.range(0, 4)
            .mapToObj(stage -> WrittenLoop.of(loop -> write(loop, stage)))
            .toArray(Kernel[]::new);
  }

  private final Lorenz96 model;
  private final RungeKutta4 plain;
  private final double[][] single = new double[1][];
  private double[] work;
  private double[] before;

  /** Takes its work space when it first needs it. */
  public RingStepper(Lorenz96 model) {
    this.model = model;
    plain = new RungeKutta4(model);
  }

  /** The last stage leaves the new state in {@code SUM}. */
  private static void write(WrittenLoop loop, int stage) {
    int at = loop.place(0, WIDTH);
    int numbers = loop.place(1, 0);
    int x = stage == 0 ? STATE : stage == 2 ? NEXT_STAGE : STAGE;
    int gap = loop.sub(loop.load(at, x + 1), loop.load(at, x - 2));
    int unforced = loop.sub(loop.mul(gap, loop.load(at, x - 1)), loop.load(at, x));
    int slope = loop.add(unforced, loop.loadOne(numbers, 0));
    if (stage == 2) {
      int middle = loop.add(loop.load(at, SECOND), slope);
      loop.store(loop.add(loop.load(at, SUM), loop.add(middle, middle)), at, SUM);
    } else if (stage == 3) {
      slope = loop.add(loop.load(at, SUM), slope);
    } else {
      loop.store(slope, at, stage == 0 ? SUM : SECOND);
    }
    int change = loop.mul(loop.loadOne(numbers, Math.max(1, stage)), slope);
    int to = stage == 3 ? SUM : stage == 1 ? NEXT_STAGE : STAGE;
    loop.store(loop.add(loop.load(at, STATE), change), at, to);
  }

  @Override
  public void step(double[] state) {
    single[0] = state;
    stepAll(single);
  }

  @Override
  public void stepAll(double[][] members) {
    int size = model.size();
    if (WIDTH == 1 || size < BEFORE || (long) members.length * size < FEWEST) {
      for (double[] member : members) {
        plain.step(member, model.timeStep());
      }
      return;
    }
    if (work == null) {
      double dt = model.timeStep();
      work = Arrays.copyOf(new double[] {model.forcing(), dt / 2, dt, dt / 6}, SECOND + FIELD);
    }
    int length = BEFORE + size + AFTER;
    if (length > ROOM) {
      for (double[] member : members) {
        stepInPieces(member);
      }
      return;
    }
    for (int first = 0; first < members.length; first += ROOM / length) {
      int count = Math.min(ROOM / length, members.length - first);
      for (int m = 0; m < count; m++) {
        surround(members[first + m], work, STATE + m * length);
      }
      runStages(count * length);
      for (int m = 0; m < count; m++) {
        System.arraycopy(work, SUM + m * length + BEFORE, members[first + m], 0, size);
      }
    }
  }

  private void stepInPieces(double[] member) {
    int size = model.size();
    before = before == null ? new double[BEFORE + size + AFTER] : before;
    surround(member, before, 0);
    for (int first = 0; first < size; first += ROOM - BEFORE - AFTER) {
      int count = Math.min(ROOM - BEFORE - AFTER, size - first);
      System.arraycopy(before, first, work, STATE, BEFORE + count + AFTER);
      runStages(BEFORE + count + AFTER);
      System.arraycopy(work, SUM + BEFORE, member, first, count);
    }
  }

  private void surround(double[] member, double[] into, int at) {
    int size = model.size();
    System.arraycopy(member, size - BEFORE, into, at, BEFORE);
    System.arraycopy(member, 0, into, at + BEFORE, size);
    System.arraycopy(member, 0, into, at + BEFORE + size, AFTER);
  }

  private void runStages(int length) {
    for (Kernel stage : Loops.OF_STAGE) {
      stage.run(work, (length + WIDTH - 1) / WIDTH, 0, 0, 0, 0);
    }
  }
}
