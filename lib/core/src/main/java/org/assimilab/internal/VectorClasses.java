package org.assimilab.internal;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Loads the classes named {@code Simd*} so that their vectors stay in registers. As written, Java
 * may put them on the heap for good, which is 10 to 100 times slower, for two reasons.
 *
 * <ul>
 *   <li>It takes a vector's class from a profile that all users of the API share. On a busy machine
 *       it may have none yet, and after work on other widths it has a mixed one. So each vector is
 *       cast to its exact class before a method of it is called.
 *   <li>It may copy several loops into one caller, and run out of room halfway. So each method that
 *       works on vectors, and neither takes nor returns one, is made too long to be copied.
 * </ul>
 */
public final class VectorClasses {
  private static final String API = "jdk/incubator/vector/";

  /** HotSpot inlines no method of more bytes than this. */
  private static final int MOST_INLINED = 325;

  private static final Map<String, Class<?>> LOADED = new HashMap<>();

  private VectorClasses() {}

  /** The classes of the preferred species' vectors, as constants for the compiler. */
  public static final class Exact {
    public static final Class<?> DOUBLE = of("DoubleVector");
    public static final Class<?> FLOAT = of("FloatVector");
    public static final Class<?> LONG = of("LongVector");
    public static final Class<?> INT = of("IntVector");

    private Exact() {}

    private static Class<?> of(String vector) {
      String api = API.replace('/', '.');
      try {
        Object species = Class.forName(api + vector).getField("SPECIES_PREFERRED").get(null);
        return (Class<?>)
            Class.forName(api + "VectorSpecies").getMethod("vectorType").invoke(species);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("This Java's Vector API has no preferred species", e);
      }
    }
  }

  /** The class of this name, which lies in its neighbour's package and is named nowhere in code. */
  static synchronized Class<?> load(String name, Class<?> neighbour)
      throws IOException, ReflectiveOperationException {
    if (!LOADED.containsKey(name)) {
      try (InputStream file = neighbour.getResourceAsStream(fileOf(name))) {
        var lookup = MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup());
        LOADED.put(name, lookup.defineClass(rewrite(new ClassReader(file))));
      } catch (LinkageError loadedAlready) {
        LOADED.put(name, Class.forName(name));
      }
    }
    return LOADED.get(name);
  }

  private static String fileOf(String className) {
    return "/" + className.replace('.', '/') + ".class";
  }

  /**
   * Writes the cast of the vector on top of the stack to the class of the preferred species. The
   * compiler then knows that class, and the cast itself costs nothing.
   */
  public static void writeCast(MethodVisitor code, String vector) {
    String cast = "(Ljava/lang/Object;)Ljava/lang/Object;";
    String field = vector.substring(API.length()).replace("Vector", "").toUpperCase(Locale.ROOT);
    code.visitFieldInsn(
        Opcodes.GETSTATIC, Type.getInternalName(Exact.class), field, "Ljava/lang/Class;");
    code.visitInsn(Opcodes.SWAP);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Class", "cast", cast, false);
    code.visitTypeInsn(Opcodes.CHECKCAST, vector);
  }

  private static byte[] rewrite(ClassReader file) {
    ClassNode type = new ClassNode();
    file.accept(type, 0);
    boolean preferredOnly = type.methods.stream().noneMatch(VectorClasses::namesAnotherSpecies);
    for (MethodNode method : type.methods) {
      boolean vectors = false;
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof MethodInsnNode call
            && call.owner.matches(API + "(Double|Float|Long|Int)Vector")) {
          vectors = true;
          if (preferredOnly) {
            addCast(call, method);
          }
        }
      }
      while (vectors && !method.desc.contains(API) && instructions(method) <= MOST_INLINED) {
        method.instructions.insert(new InsnNode(Opcodes.NOP));
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean namesAnotherSpecies(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FieldInsnNode field
          && field.owner.startsWith(API)
          && field.name.matches("SPECIES_(\\d+|MAX)")) {
        return true;
      }
    }
    return false;
  }

  /** Each takes a byte or more. Labels and line numbers take none. */
  private static int instructions(MethodNode method) {
    int count = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      count += instruction.getOpcode() >= 0 ? 1 : 0;
    }
    return count;
  }

  /** Casts what a static call makes, or else the receiver, whose arguments wait in variables. */
  private static void addCast(MethodInsnNode call, MethodNode caller) {
    MethodNode code = new MethodNode();
    if (call.getOpcode() == Opcodes.INVOKESTATIC) {
      writeCast(code, call.owner);
      caller.instructions.insert(call, code.instructions);
      return;
    }
    Type[] arguments = Type.getArgumentTypes(call.desc);
    for (int a = arguments.length - 1; a >= 0; a--) {
      code.visitVarInsn(arguments[a].getOpcode(Opcodes.ISTORE), caller.maxLocals + 2 * a);
    }
    writeCast(code, call.owner);
    for (int a = 0; a < arguments.length; a++) {
      code.visitVarInsn(arguments[a].getOpcode(Opcodes.ILOAD), caller.maxLocals + 2 * a);
    }
    caller.instructions.insertBefore(call, code.instructions);
  }
}
