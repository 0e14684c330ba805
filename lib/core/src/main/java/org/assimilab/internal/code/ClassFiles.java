package org.assimilab.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Finds the code of loaded classes. */
final class ClassFiles {
  private static final ClassValue<Slot> READ =
      new ClassValue<>() {
        @Override
        protected Slot computeValue(Class<?> type) {
          return new Slot();
        }
      };

  private static final class Slot {
    private int redefinitions = -1;
    private byte[] bytes;
    private ClassNode parsed;
  }

  private ClassFiles() {}

  /** Empty for a class that only the JVM has, unless the {@link Agent} is there. */
  static Optional<byte[]> bytes(Class<?> type) {
    return Optional.ofNullable(current(type).bytes);
  }

  /** Also empty for a class file that is newer than ASM. */
  static Optional<ClassNode> parsed(Class<?> type) {
    return Optional.ofNullable(current(type).parsed);
  }

  private static Slot current(Class<?> type) {
    Slot slot = READ.get(type);
    boolean inMemory = Origin.of(type).kind() == Origin.Kind.MEMORY;
    int redefinitions = inMemory ? Agent.redefinitions() : 0;
    synchronized (slot) {
      if (slot.redefinitions != redefinitions) {
        Optional<byte[]> live = inMemory ? Agent.classFile(type) : Optional.empty();
        slot.bytes = live.orElseGet(() -> resource(type));
        slot.parsed = slot.bytes == null ? null : parse(slot.bytes);
        slot.redefinitions = redefinitions;
      }
    }
    return slot;
  }

  private static byte[] resource(Class<?> type) {
    String name = Type.getInternalName(type) + ".class";
    // A JShell's loader may serve a class's first code, which a later cell has replaced.
    if (name.startsWith("REPL/") && !(type.getClassLoader() instanceof ParcelLoader)) {
      return null;
    }
    try (InputStream in = type.getClassLoader().getResourceAsStream(name)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }

  private static ClassNode parse(byte[] bytes) {
    try {
      ClassNode node = new ClassNode();
      new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return node;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return null;
    }
  }

  /** The class that code of {@code user} means by this internal name; empty if there is none. */
  static Optional<Class<?>> resolve(String internalName, Class<?> user) {
    try {
      return Optional.of(
          Class.forName(internalName.replace('/', '.'), false, user.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
