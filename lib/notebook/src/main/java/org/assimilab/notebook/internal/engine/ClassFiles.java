package org.assimilab.notebook.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads and writes the classes that JShell compiles. Names have slashes, as in class files. */
final class ClassFiles {
  /** How the methods start that run a statement or give a variable its first value. */
  static final String RUN = "do_it";

  private static final String PREFIX = "REPL/$JShell$";

  /** A field or a method. */
  record Member(String owner, String name, String descriptor) {}

  private ClassFiles() {}

  static ClassNode read(byte[] classFile) {
    return read(classFile, 0);
  }

  /** Without line numbers, which shift with every declaration that the notebook gains. */
  static ClassNode readCode(byte[] classFile) {
    return read(classFile, ClassReader.SKIP_DEBUG);
  }

  private static ClassNode read(byte[] classFile, int options) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, options);
    return type;
  }

  static byte[] write(ClassNode type) {
    var writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  static boolean isOfACell(String className) {
    return className.startsWith(PREFIX);
  }

  /** The outermost class around this one, which JShell makes for each snippet. */
  static String wrapper(String className) {
    int end = className.indexOf('$', PREFIX.length());
    return end < 0 ? className : className.substring(0, end);
  }

  static Optional<MethodNode> method(ClassNode type, String name, String descriptor) {
    return type.methods.stream()
        .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
        .findFirst();
  }

  static boolean runs(ClassNode wrapper) {
    return wrapper.methods.stream().anyMatch(method -> method.name.equals(RUN + "$"));
  }

  /** What a method reads, writes, calls or makes a lambda of. */
  static List<Member> uses(MethodNode method) {
    return Arrays.stream(method.instructions.toArray()).flatMap(ClassFiles::uses).toList();
  }

  static Stream<Member> uses(AbstractInsnNode instruction) {
    if (instruction instanceof FieldInsnNode field) {
      return Stream.of(new Member(field.owner, field.name, field.desc));
    }
    if (instruction instanceof MethodInsnNode call) {
      return Stream.of(new Member(call.owner, call.name, call.desc));
    }
    if (instruction instanceof InvokeDynamicInsnNode site) {
      return Arrays.stream(site.bsmArgs)
          .filter(Handle.class::isInstance)
          .map(Handle.class::cast)
          .map(handle -> new Member(handle.getOwner(), handle.getName(), handle.getDesc()));
    }
    return Stream.empty();
  }
}
