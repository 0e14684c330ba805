package org.assimilab.diff.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * A loop over one array of doubles, written operation by operation, for work that is no expression
 * of tensors, such as a Fourier transform. Values and places are known by the numbers that these
 * calls return, which are above 0. The results are the same with and without vectors.
 */
public final class WrittenLoop {
  /** The values that one turn of a loop on vectors works on: 1 without the Vector API. */
  public static final int WIDTH = Lanes.width(false);

  /** A finished loop. It keeps nothing, so threads may share it. */
  public interface Kernel {
    /** Makes so many turns. The places 0 to 3 of the loop start at a, b, c and d. */
    void run(Object values, int turns, int a, int b, int c, int d);
  }

  /**
   * Vectors are hundreds of times slower until Java has fully compiled their loop, which it does
   * after some thousands of calls. Calls without turns bring that forward.
   */
  private static final class Hurried implements Kernel {
    private static final int FIRST_CALLS = 2000;
    private static final int IDLE_CALLS = 200;

    private final Kernel kernel;

    /** Threads may race for it, to no harm. */
    private int calls;

    Hurried(Kernel kernel) {
      this.kernel = kernel;
    }

    @Override
    public void run(Object values, int turns, int a, int b, int c, int d) {
      kernel.run(values, turns, a, b, c, d);
      if (calls < FIRST_CALLS) {
        calls++;
        for (int i = 0; i < IDLE_CALLS; i++) {
          kernel.run(values, 0, a, b, c, d);
        }
      }
    }
  }

  private static final int FIRST_PLACE = 2;

  private final Lanes lanes;
  private final GeneratorAdapter code;
  private final int turn;
  private final Map<Double, Integer> constants = new HashMap<>();

  private WrittenLoop(Lanes lanes) {
    this.lanes = lanes;
    code = lanes.code;
    code.push(0);
    turn = lanes.keep(Type.INT_TYPE);
  }

  /** A loop whose body works on {@link #WIDTH} neighbouring values at once. */
  public static Kernel of(Consumer<WrittenLoop> body) {
    Kernel kernel =
        Lanes.generate(Kernel.class, false, WIDTH > 1, lanes -> new WrittenLoop(lanes).wrap(body));
    return WIDTH > 1 ? new Hurried(kernel) : kernel;
  }

  private void wrap(Consumer<WrittenLoop> body) {
    Label end = code.newLabel();
    // A call without turns must not count as a short loop in Java's profile.
    code.loadArg(1);
    code.ifZCmp(GeneratorAdapter.EQ, end);
    Label start = code.mark();
    code.loadLocal(turn);
    code.loadArg(1);
    code.ifICmp(GeneratorAdapter.GE, end);
    body.accept(this);
    code.iinc(turn, 1);
    code.goTo(start);
    code.mark(end);
  }

  /** One of the kernel's four places, which moves on by a stride at each turn. */
  public int place(int number, int stride) {
    return place(number, 1, 0, stride);
  }

  /** As {@link #place(int, int)}, in runs of so many turns, which start a jump apart. */
  public int place(int number, int run, int stride, int jump) {
    code.loadArg(FIRST_PLACE + number);
    addTurn(1, stride);
    addTurn(run, jump - run * stride);
    return lanes.keep(Type.INT_TYPE);
  }

  private void addTurn(int divisor, int factor) {
    code.loadLocal(turn);
    code.push(divisor);
    code.math(GeneratorAdapter.DIV, Type.INT_TYPE);
    code.push(factor);
    code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  /** The values from this far beyond a place on. */
  public int load(int place, int offset) {
    return lanes.load(index(place, offset));
  }

  /** The one value this far beyond a place, in every lane. */
  public int loadOne(int place, int offset) {
    return lanes.loadOne(index(place, offset));
  }

  /** Writes values from this far beyond a place on. */
  public void store(int value, int place, int offset) {
    lanes.store(value, index(place, offset));
  }

  /** A number, in every lane. */
  public int constant(double value) {
    return constants.computeIfAbsent(value, lanes::constant);
  }

  /** a + b. */
  public int add(int a, int b) {
    return lanes.apply("add", a, b);
  }

  /** a - b. */
  public int sub(int a, int b) {
    return lanes.apply("sub", a, b);
  }

  /** a b. */
  public int mul(int a, int b) {
    return lanes.apply("mul", a, b);
  }

  /** a b + c, rounded once. */
  public int fma(int a, int b, int c) {
    return lanes.apply("fma", a, b, c);
  }

  /** {@code yes} in the lanes where a > b, and {@code no} in the others. */
  public int ifGreater(int a, int b, int yes, int no) {
    return lanes.ifGreater(a, b, yes, no);
  }

  /** -a. */
  public int neg(int a) {
    return lanes.apply("neg", a);
  }

  private Runnable index(int place, int offset) {
    return () -> {
      code.loadLocal(place);
      code.push(offset);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    };
  }
}
