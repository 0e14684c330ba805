package org.assimilab.notebook.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.notebook.internal.engine.ClassFiles.Member;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * All that gives a class's static fields their first values. The JVM does not run it again when the
 * class gets new code, so a class in which it has changed must be replaced.
 */
final class StaticState {
  private final ClassNode type;
  private final List<MethodNode> methods = new ArrayList<>();
  private boolean readsOtherCode;

  StaticState(byte[] classFile) {
    type = ClassFiles.readCode(classFile);
    ClassFiles.method(type, "<clinit>", "()V").ifPresent(this::follow);
  }

  private void follow(MethodNode method) {
    if (methods.contains(method)) {
      return;
    }
    methods.add(method);
    for (Member used : ClassFiles.uses(method)) {
      if (used.owner().equals(type.name)) {
        ClassFiles.method(type, used.name(), used.descriptor()).ifPresent(this::follow);
      } else if (ClassFiles.isOfACell(used.owner())) {
        // An enum's constant that has a body is an object of a class within the enum.
        readsOtherCode |= !(used.name().equals("<init>") && used.owner().startsWith(type.name));
      }
    }
  }

  /** Whether the values may depend on the notebook's variables, methods or other classes. */
  boolean readsOtherCode() {
    return readsOtherCode;
  }

  boolean isSameAs(StaticState other) {
    return Arrays.equals(code(), other.code());
  }

  private byte[] code() {
    ClassNode part = new ClassNode();
    part.visit(type.version, 0, type.name, null, type.superName, null);
    part.methods = methods;
    part.fields = type.fields.stream().filter(f -> (f.access & Opcodes.ACC_STATIC) != 0).toList();
    return ClassFiles.write(part);
  }
}
