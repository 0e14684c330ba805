package org.assimilab.diff.internal;

import java.util.Arrays;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** {@link Lanes} of one value, in plain Java arithmetic. */
final class ScalarLanes extends Lanes {
  ScalarLanes(GeneratorAdapter code, boolean floats, int argument) {
    super(code, floats, argument);
  }

  @Override
  int count() {
    return 1;
  }

  @Override
  Type type() {
    return element;
  }

  @Override
  int load(Runnable index) {
    return loadOne(index);
  }

  @Override
  void store(int value, Runnable index) {
    code.loadLocal(array);
    index.run();
    code.loadLocal(value);
    code.arrayStore(element);
  }

  @Override
  int broadcast(Runnable number) {
    number.run();
    return keep(element);
  }

  @Override
  int apply(String name, int... operands) {
    if (name.equals("sqrt")) {
      return strict(name, operands);
    }
    Arrays.stream(operands).forEach(code::loadLocal);
    switch (name) {
      case "add" -> code.math(GeneratorAdapter.ADD, element);
      case "sub" -> code.math(GeneratorAdapter.SUB, element);
      case "mul" -> code.math(GeneratorAdapter.MUL, element);
      case "div" -> code.math(GeneratorAdapter.DIV, element);
      case "neg" -> code.math(GeneratorAdapter.NEG, element);
      default -> call(Math.class, name, element, operands.length);
    }
    return keep(element);
  }

  @Override
  int ifGreater(int a, int b, int yes, int no) {
    Label otherwise = code.newLabel();
    Label end = code.newLabel();
    code.loadLocal(a);
    code.loadLocal(b);
    // These comparisons count NaN as less, as a vector's does.
    code.visitInsn(floats ? Opcodes.FCMPL : Opcodes.DCMPL);
    code.ifZCmp(GeneratorAdapter.LE, otherwise);
    code.loadLocal(yes);
    code.goTo(end);
    code.mark(otherwise);
    code.loadLocal(no);
    code.mark(end);
    return keep(element);
  }

  @Override
  int bitsToExponent(int value) {
    Type boxed = Type.getType(floats ? Float.class : Double.class);
    String toBits = floats ? "int floatToRawIntBits(float)" : "long doubleToRawLongBits(double)";
    String back = floats ? "float intBitsToFloat(int)" : "double longBitsToDouble(long)";
    code.loadLocal(value);
    code.invokeStatic(boxed, Method.getMethod(toBits));
    code.push(floats ? 23 : 52);
    code.math(GeneratorAdapter.SHL, floats ? Type.INT_TYPE : Type.LONG_TYPE);
    code.invokeStatic(boxed, Method.getMethod(back));
    return keep(element);
  }

  @Override
  int strict(String name, int... operands) {
    for (int operand : operands) {
      code.loadLocal(operand);
      code.cast(element, Type.DOUBLE_TYPE);
    }
    call(StrictMath.class, name, Type.DOUBLE_TYPE, operands.length);
    code.cast(Type.DOUBLE_TYPE, element);
    return keep(element);
  }

  private void call(Class<?> owner, String name, Type type, int count) {
    Type[] arguments = new Type[count];
    Arrays.fill(arguments, type);
    code.invokeStatic(Type.getType(owner), new Method(name, type, arguments));
  }
}
