package org.assimilab.diff.internal;

import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import org.assimilab.internal.VectorClasses;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the arithmetic of a generated loop, on doubles or floats, and on vectors or on single
 * values. Both widths round alike, so results do not depend on the machine. A value is known by the
 * number of the local variable that holds it.
 */
public abstract sealed class Lanes permits ScalarLanes, VectorLanes {
  /** The most values in a vector. Buffers end in this many spare ones. */
  public static final int MOST = 16;

  /** The vector registers. Only AVX-512 has 32. */
  static int registers() {
    return width(true) == MOST ? 32 : 16;
  }

  final GeneratorAdapter code;
  final boolean floats;
  final Type element;

  /** The variable that holds the arena's array. */
  final int array;

  Lanes(GeneratorAdapter code, boolean floats, int argument) {
    this.code = code;
    this.floats = floats;
    element = floats ? Type.FLOAT_TYPE : Type.DOUBLE_TYPE;
    Type arrayType = Type.getType("[" + element.getDescriptor());
    code.loadArg(argument);
    code.checkCast(arrayType);
    array = keep(arrayType);
  }

  /** The values in a vector: 1 if Java was started without the Vector API. */
  public static int width(boolean floats) {
    return VectorLanes.DOUBLES * (floats && VectorLanes.DOUBLES > 1 ? 2 : 1);
  }

  /** Makes a class for an interface of one method, whose first argument is the arena's array. */
  static <T> T generate(Class<T> contract, boolean floats, boolean vectors, Consumer<Lanes> body) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String name = Type.getInternalName(Lanes.class).replace("Lanes", "Generated");
    Type object = Type.getType(Object.class);
    String[] interfaces = {Type.getInternalName(contract)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, object.getInternalName(), interfaces);
    Method constructor = Method.getMethod("void <init>()");
    var code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, constructor, null, null, writer);
    code.loadThis();
    code.invokeConstructor(object, constructor);
    code.returnValue();
    code.endMethod();
    Method method = Method.getMethod(contract.getMethods()[0]);
    var loop =
        new MethodNode(Opcodes.ACC_PUBLIC, method.getName(), method.getDescriptor(), null, null);
    code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, loop);
    body.accept(vectors ? new VectorLanes(code, floats, 0) : new ScalarLanes(code, floats, 0));
    code.returnValue();
    code.endMethod();
    if (vectors) {
      VectorClasses.keepFromC1(loop);
    }
    loop.accept(writer);
    try {
      var defined = MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true);
      return contract.cast(defined.lookupClass().getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError("A generated class is in this package, and can be made", e);
    }
  }

  /** The same lanes, which load and store in the array that is another argument. */
  final Lanes on(int argument) {
    return count() > 1
        ? new VectorLanes(code, floats, argument)
        : new ScalarLanes(code, floats, argument);
  }

  /** The values that one operation works on. */
  abstract int count();

  /** The type of a variable that holds them. */
  abstract Type type();

  /** Loads from the place that {@code index} pushes. */
  abstract int load(Runnable index);

  abstract void store(int value, Runnable index);

  /** Fills all lanes with the single number that {@code number} pushes. */
  abstract int broadcast(Runnable number);

  /** Applies {@code add, sub, mul, div, min, max, neg, abs, sqrt} or {@code fma}. */
  abstract int apply(String name, int... operands);

  /** Gives {@code yes} where {@code a > b}, else {@code no}. */
  abstract int ifGreater(int a, int b, int yes, int no);

  /** Shifts the bits of each value left by the length of the mantissa. */
  abstract int bitsToExponent(int value);

  /** Calls a function of {@link StrictMath}, which only single values can. */
  abstract int strict(String name, int... operands);

  final int constant(double value) {
    return broadcast(
        () -> {
          if (floats) {
            code.push((float) value);
          } else {
            code.push(value);
          }
        });
  }

  /** Fills all lanes with the value at one place. */
  final int loadOne(Runnable index) {
    return broadcast(
        () -> {
          code.loadLocal(array);
          index.run();
          code.arrayLoad(element);
        });
  }

  /** Moves the top of the stack to a new variable. */
  final int keep(Type type) {
    int local = code.newLocal(type);
    code.storeLocal(local);
    return local;
  }

  /** A new variable for the integer that {@code number} pushes. */
  final int index(Runnable number) {
    number.run();
    return keep(Type.INT_TYPE);
  }

  /** A new variable for an integer argument. */
  final int argument(int number) {
    return index(() -> code.loadArg(number));
  }

  /** A new variable for one entry of an argument that is an array of integers. */
  final int entry(int argument, Runnable index) {
    code.loadArg(argument);
    index.run();
    code.arrayLoad(Type.INT_TYPE);
    return keep(Type.INT_TYPE);
  }

  /** Adds each value, times a factor, to its own sum. */
  final void addProducts(int[] values, int factor, int[] sums) {
    for (int v = 0; v < values.length; v++) {
      addProduct(values[v], factor, sums[v]);
    }
  }

  final void addProduct(int value, int factor, int sum) {
    code.loadLocal(apply("fma", value, factor, sum));
    code.storeLocal(sum);
  }

  /** A new variable for a variable times a number. */
  final int times(int variable, int factor) {
    code.loadLocal(variable);
    code.push(factor);
    code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
    return keep(Type.INT_TYPE);
  }

  /**
   * For a loop whose counter is never negative and whose end is this label, something to write
   * between its products. Java may otherwise load all of a turn's operands first, and move sums to
   * memory to make room, which halves the speed. It does not move them past an exit, and this one
   * is never taken.
   */
  final Runnable fence(int counter, int positiveArgument, Label end) {
    int never = times(argument(positiveArgument), -1);
    return () -> {
      code.loadLocal(counter);
      code.loadLocal(never);
      code.ifICmp(GeneratorAdapter.EQ, end);
    };
  }

  /** Adds an integer argument to a variable. */
  final void moveOn(int variable, int argument) {
    code.loadLocal(variable);
    code.loadArg(argument);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    code.storeLocal(variable);
  }

  /** Ends a loop: adds a step to its counter, and goes back while that is below an argument. */
  final void repeat(Label top, int counter, int step, int argument) {
    code.iinc(counter, step);
    code.loadLocal(counter);
    code.loadArg(argument);
    code.ifICmp(GeneratorAdapter.LT, top);
  }

  /** Pushes the sum of a variable and a number. */
  final Runnable sum(int variable, int number) {
    return () -> {
      code.loadLocal(variable);
      code.push(number);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    };
  }

  /** Pushes the sum of two variables and a number. */
  final Runnable sum(int first, int second, int number) {
    return () -> {
      code.loadLocal(first);
      code.loadLocal(second);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
      code.push(number);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    };
  }
}
