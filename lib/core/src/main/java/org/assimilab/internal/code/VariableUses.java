package org.assimilab.internal.code;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SASTORE;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * Sorts one method's uses of static fields, which a notebook's variables are, into reading,
 * changing and counting. It finds the plain changes, so that a sweep can speak before it starts;
 * the others show when the values are hashed again.
 */
final class VariableUses {
  private static final Pattern COUNTS =
      Pattern.compile(
          "java/util/concurrent/atomic/(AtomicInteger|AtomicLong|LongAdder)\\."
              + "(increment|incrementAndGet|getAndIncrement|add|addAndGet|getAndAdd)");
  private static final Pattern CHANGES =
      Pattern.compile(
          "java/util/(concurrent/)?\\w*(List|Set|Map|Queue|Deque|Collection)\\."
              + "(add|put|compute|merge|remove|clear|set|offer|poll|push|pop|sort|replace)\\w*");

  private final Set<AbstractInsnNode> counting = new HashSet<>();
  private final Set<AbstractInsnNode> changing = new HashSet<>();

  /**
   * @param mayReadCounts whether the method still only counts if it looks at the new count, as
   *     compiled programs do to report or to stop
   */
  VariableUses(String owner, MethodNode method, boolean mayReadCounts) {
    AbstractInsnNode[] code = method.instructions.toArray();
    Frame<SourceValue>[] frames;
    try {
      frames = new Analyzer<>(new SourceInterpreter()).analyze(owner, method);
    } catch (AnalyzerException e) {
      return;
    }
    for (int i = 0; i < code.length; i++) {
      if (frames[i] != null) {
        sort(code[i], frames[i], mayReadCounts);
      }
    }
  }

  /** Whether this use only adds to a counter, whose value then cannot reach a result. */
  boolean onlyCounts(FieldInsnNode use) {
    return counting.contains(use);
  }

  boolean changes(FieldInsnNode use) {
    return changing.contains(use);
  }

  private void sort(AbstractInsnNode step, Frame<SourceValue> before, boolean mayReadCounts) {
    int opcode = step.getOpcode();
    if (opcode == PUTSTATIC) {
      sortAssignment((FieldInsnNode) step);
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      changing.addAll(sources(before, 2));
    } else if (step instanceof MethodInsnNode call && opcode != INVOKESTATIC) {
      String name = call.owner + "." + call.name;
      Set<AbstractInsnNode> receivers = sources(before, Type.getArgumentCount(call.desc));
      if (COUNTS.matcher(name).matches()) {
        int next = step.getNext().getOpcode();
        boolean unread = call.desc.endsWith("V") || next == POP || next == POP2;
        (unread || mayReadCounts ? counting : changing).addAll(receivers);
      } else if (CHANGES.matcher(name).matches()) {
        changing.addAll(receivers);
      }
    }
  }

  /** The statement {@code count++} is a read, a constant, an addition and an assignment. */
  private void sortAssignment(FieldInsnNode put) {
    AbstractInsnNode add = put.getPrevious();
    AbstractInsnNode constant = add == null ? null : add.getPrevious();
    if (constant != null
        && add.getOpcode() >= IADD
        && add.getOpcode() <= DADD
        && constant.getPrevious() instanceof FieldInsnNode get
        && get.getOpcode() == GETSTATIC
        && get.owner.equals(put.owner)
        && get.name.equals(put.name)) {
      counting.add(get);
      counting.add(put);
    } else {
      changing.add(put);
    }
  }

  private static Set<AbstractInsnNode> sources(Frame<SourceValue> frame, int depth) {
    return frame.getStack(frame.getStackSize() - 1 - depth).insns;
  }
}
