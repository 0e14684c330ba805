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
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Loads the classes named {@code Simd*} so that their vectors stay in registers. As written, Java
 * may put them on the heap for good, which is 10 to 100 times slower, for three reasons.
 *
 * <ul>
 *   <li>It takes a vector's class from a profile that all users of the API share. On a busy machine
 *       it may have none yet, and after work on other widths it has a mixed one. So each vector is
 *       cast to its exact class before a method of it is called.
 *   <li>It may copy several loops into one caller, and run out of room halfway. So each method that
 *       works on vectors, and neither takes nor returns one, is made too long to be copied.
 *   <li>It may leave a long method in the code of its quick compiler: see {@link #keepFromC1}.
 * </ul>
 */
public final class VectorClasses {
  private static final String API = "jdk/incubator/vector/";

  /** HotSpot inlines no method of more bytes than this. */
  private static final int MOST_INLINED = 325;

  /** Java 17's C1 runs out of registers for the counters of a loop of about twice these bytes. */
  private static final int MOST_FOR_C1 = 1500;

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

  /**
   * Makes HotSpot's quick compiler, C1, refuse a long method, which then goes from the interpreter
   * straight to C2. While C2 is busy, C1 compiles without counters and adds them later. If that
   * fails, the method waits for good for the counts that would bring it to C2.
   */
  public static void keepFromC1(MethodNode method) {
    if (bytes(method) <= MOST_FOR_C1) {
      return;
    }
    // C1 refuses code that runs into an exception's handler. This does so, and nothing else.
    LabelNode start = new LabelNode();
    LabelNode handler = new LabelNode();
    InsnList code = new InsnList();
    code.add(start);
    code.add(new InsnNode(Opcodes.ACONST_NULL));
    code.add(handler);
    code.add(new FrameNode(Opcodes.F_SAME1, 0, null, 1, new Object[] {"java/lang/Throwable"}));
    code.add(new InsnNode(Opcodes.POP));
    method.instructions.insert(code);
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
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
      if (vectors && !method.desc.contains(API)) {
        for (int length = bytes(method); length <= MOST_INLINED; length++) {
          method.instructions.insert(new InsnNode(Opcodes.NOP));
        }
        keepFromC1(method);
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

  private static int bytes(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    return size.getMinSize();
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
