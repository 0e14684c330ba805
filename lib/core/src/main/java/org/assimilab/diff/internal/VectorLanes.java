package org.assimilab.diff.internal;

import java.util.Arrays;
import org.assimilab.internal.VectorClasses;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** {@link Lanes} on the Vector API, which is named only in text so that Java may lack it. */
final class VectorLanes extends Lanes {
  private static final String MODULE = "jdk.incubator.vector";

  /** The doubles in a vector, or 1. */
  static final int DOUBLES = findWidth();

  private static final Type VECTOR = named("Vector");
  private static final Type SPECIES = named("VectorSpecies");
  private static final Type MASK = named("VectorMask");
  private static final Type OPERATORS = named("VectorOperators");

  private final Type own;

  VectorLanes(GeneratorAdapter code, boolean floats, int argument) {
    super(code, floats, argument);
    own = named(floats ? "FloatVector" : "DoubleVector");
  }

  private static int findWidth() {
    try {
      Object species = Class.forName(MODULE + ".DoubleVector").getField("SPECIES_PREFERRED").get(0);
      int width =
          (int) Class.forName(MODULE + ".VectorSpecies").getMethod("length").invoke(species);
      return 2 * width <= MOST ? width : 1;
    } catch (ReflectiveOperationException | LinkageError e) {
      return 1;
    }
  }

  private static Type named(String name) {
    return Type.getObjectType(MODULE.replace('.', '/') + "/" + name);
  }

  private static Method method(String name, Type result, Type... arguments) {
    return new Method(name, result, arguments);
  }

  private void push(int value, Type type) {
    code.loadLocal(value);
    VectorClasses.writeCast(code, type.getInternalName());
  }

  @Override
  int count() {
    return width(floats);
  }

  @Override
  Type type() {
    return own;
  }

  @Override
  int load(Runnable index) {
    code.getStatic(own, "SPECIES_PREFERRED", SPECIES);
    code.loadLocal(array);
    index.run();
    Type values = code.getLocalType(array);
    code.invokeStatic(own, method("fromArray", own, SPECIES, values, Type.INT_TYPE));
    return keep(own);
  }

  @Override
  void store(int value, Runnable index) {
    push(value, own);
    code.loadLocal(array);
    index.run();
    Type values = code.getLocalType(array);
    code.invokeVirtual(own, method("intoArray", Type.VOID_TYPE, values, Type.INT_TYPE));
  }

  @Override
  int broadcast(Runnable number) {
    code.getStatic(own, "SPECIES_PREFERRED", SPECIES);
    number.run();
    code.invokeStatic(own, method("broadcast", own, SPECIES, element));
    return keep(own);
  }

  @Override
  int apply(String name, int... operands) {
    Arrays.stream(operands).forEach(operand -> push(operand, own));
    Type[] arguments = new Type[operands.length - 1];
    Arrays.fill(arguments, VECTOR);
    code.invokeVirtual(own, method(name, own, arguments));
    return keep(own);
  }

  @Override
  int ifGreater(int a, int b, int yes, int no) {
    Type comparison = named("VectorOperators$Comparison");
    push(no, own);
    push(yes, own);
    push(a, own);
    code.getStatic(OPERATORS, "GT", comparison);
    push(b, own);
    code.invokeVirtual(own, method("compare", MASK, comparison, VECTOR));
    code.invokeVirtual(own, method("blend", own, VECTOR, MASK));
    return keep(own);
  }

  @Override
  int bitsToExponent(int value) {
    Type whole = named(floats ? "IntVector" : "LongVector");
    Type binary = named("VectorOperators$Binary");
    push(value, own);
    code.invokeVirtual(own, method(floats ? "reinterpretAsInts" : "reinterpretAsLongs", whole));
    push(keep(whole), whole);
    code.getStatic(OPERATORS, "LSHL", binary);
    if (floats) {
      code.push(23);
    } else {
      code.push(52L);
    }
    code.invokeVirtual(
        whole, method("lanewise", whole, binary, floats ? Type.INT_TYPE : Type.LONG_TYPE));
    push(keep(whole), whole);
    code.invokeVirtual(whole, method(floats ? "reinterpretAsFloats" : "reinterpretAsDoubles", own));
    return keep(own);
  }

  @Override
  int strict(String name, int... operands) {
    throw new AssertionError(name + " has no vector form that gives the same bits everywhere");
  }
}
