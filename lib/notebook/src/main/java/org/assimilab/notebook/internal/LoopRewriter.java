package org.assimilab.notebook.internal;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts a call of {@link StopCheck#poll} before every backward jump of a class. */
public final class LoopRewriter extends ClassVisitor {
  private static final String CHECK = Type.getInternalName(StopCheck.class);
  private static final int JAVA_TO_VERSION = 44;
  private static final Set<Integer> TOO_NEW = ConcurrentHashMap.newKeySet();

  private LoopRewriter(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  /** The rewritten class. If that cannot be made, it says so and gives the same one. */
  public static byte[] rewrite(byte[] classFile) {
    try {
      // The call takes and leaves nothing on the stack, so the frames stay as they are.
      var writer = new ClassWriter(0);
      new ClassReader(classFile).accept(new LoopRewriter(writer), 0);
      return writer.toByteArray();
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      warn("this code, which is too long. Split it into several methods.");
    } catch (IllegalArgumentException e) {
      int java = Short.toUnsignedInt(ByteBuffer.wrap(classFile).getShort(6)) - JAVA_TO_VERSION;
      if (TOO_NEW.add(java)) {
        warn(
            "any cell: Java %d is newer than assimilab knows. Update assimilab, or use an older JDK."
                .formatted(java));
      }
    }
    return classFile;
  }

  private static void warn(String where) {
    Message.warning("The stop button cannot end a loop in " + where).show();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    return new MethodVisitor(Opcodes.ASM9, next) {
      private final Set<Label> passed = new HashSet<>();

      @Override
      public void visitLabel(Label label) {
        passed.add(label);
        super.visitLabel(label);
      }

      @Override
      public void visitJumpInsn(int opcode, Label target) {
        if (passed.contains(target)) {
          super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECK, "poll", "()V", false);
        }
        super.visitJumpInsn(opcode, target);
      }
    };
  }
}
