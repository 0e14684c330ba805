package org.assimilab.notebook.internal;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts a call of {@link StopCheck#poll} before every backward jump of a class. */
final class LoopRewriter extends ClassVisitor {
  private static final String CHECK = Type.getInternalName(StopCheck.class);

  private LoopRewriter(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  /** The rewritten class, or the same one if it is too new for ASM or would grow too large. */
  static byte[] rewrite(byte[] classFile) {
    try {
      // The call takes and leaves nothing on the stack, so the frames stay as they are.
      var writer = new ClassWriter(0);
      new ClassReader(classFile).accept(new LoopRewriter(writer), 0);
      return writer.toByteArray();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return classFile;
    }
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
