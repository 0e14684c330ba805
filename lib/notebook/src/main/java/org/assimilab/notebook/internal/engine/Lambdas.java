package org.assimilab.notebook.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Keeps the lambdas that a class has handed out working when the class gets new code.
 *
 * <p>A lambda's body is a method, which its objects call by name. The compiler names it after the
 * method around it, its interface and what it captures, and numbers those that are alike in all
 * that. So an object follows an edit of its body, and keeps its old body once there is no telling
 * which of the new ones is its own.
 */
final class Lambdas {
  private static final String DESERIALISER = "$deserializeLambda$";
  private static final int NUMBERS_A_COUNT = 1000;

  private Lambdas() {}

  static boolean isLambda(MethodNode method) {
    return (method.access & Opcodes.ACC_SYNTHETIC) != 0 && method.name.startsWith("lambda$");
  }

  /** Readies a newly compiled class. The result depends on nothing but that class. */
  static void prepare(ClassNode type) {
    List<MethodNode> lambdas = type.methods.stream().filter(Lambdas::isLambda).toList();
    Map<String, Long> alike =
        lambdas.stream().collect(Collectors.groupingBy(Lambdas::stem, Collectors.counting()));
    Map<String, String> names = new HashMap<>();
    for (MethodNode lambda : lambdas) {
      boolean usesThis = (lambda.access & Opcodes.ACC_STATIC) == 0;
      // The JVM adds only those private methods to a class that are static or final.
      if (usesThis && (type.access & Opcodes.ACC_INTERFACE) == 0) {
        lambda.access |= Opcodes.ACC_FINAL;
      }
      // With their count in the number, a new lambda never takes over an old one's objects.
      String stem = stem(lambda);
      if (alike.get(stem) > 1 || usesThis) {
        int number = Integer.parseInt(lambda.name.substring(stem.length()));
        number += usesThis ? NUMBERS_A_COUNT / 2 : 0; // A static method must stay static.
        names.put(lambda.name, stem + (alike.get(stem) * NUMBERS_A_COUNT + number));
        lambda.name = names.get(lambda.name);
      }
    }
    for (MethodNode method : type.methods) {
      renameUses(method, type.name, names);
      if (method.name.equals(DESERIALISER) && !names.isEmpty()) {
        renameCases(method, names);
      }
    }
  }

  /** Adds to a class the bodies that only its earlier version has. */
  static void keepFrom(ClassNode earlier, ClassNode type) {
    earlier.methods.stream()
        .filter(method -> isLambda(method) || method.name.equals(DESERIALISER))
        .filter(method -> ClassFiles.method(type, method.name, method.desc).isEmpty())
        .toList()
        .forEach(type.methods::add);
  }

  private static String stem(MethodNode lambda) {
    return lambda.name.substring(0, lambda.name.lastIndexOf('$') + 1);
  }

  private static void renameUses(MethodNode method, String owner, Map<String, String> names) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof InvokeDynamicInsnNode site) {
        for (int i = 0; i < site.bsmArgs.length; i++) {
          if (site.bsmArgs[i] instanceof Handle body && body.getOwner().equals(owner)) {
            String name = names.getOrDefault(body.getName(), body.getName());
            site.bsmArgs[i] =
                new Handle(body.getTag(), owner, name, body.getDesc(), body.isInterface());
          }
        }
      }
    }
  }

  /** The deserialiser switches on a body's name: first on its hash code, then on its text. */
  private static void renameCases(MethodNode method, Map<String, String> names) {
    Map<Integer, Integer> hashes = new HashMap<>();
    names.forEach((before, after) -> hashes.put(before.hashCode(), after.hashCode()));
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof LdcInsnNode constant && names.containsKey(constant.cst)) {
        constant.cst = names.get(constant.cst);
      } else if (instruction instanceof MethodInsnNode call && call.name.equals("hashCode")) {
        LookupSwitchInsnNode before = asLookup(call.getNext());
        Map<Integer, LabelNode> cases = new TreeMap<>();
        for (int i = 0; i < before.keys.size(); i++) {
          if (before.labels.get(i) != before.dflt) {
            int hash = before.keys.get(i);
            cases.put(hashes.getOrDefault(hash, hash), before.labels.get(i));
          }
        }
        method.instructions.set(
            call.getNext(),
            new LookupSwitchInsnNode(
                before.dflt,
                cases.keySet().stream().mapToInt(Integer::intValue).toArray(),
                cases.values().toArray(LabelNode[]::new)));
      }
    }
  }

  private static LookupSwitchInsnNode asLookup(AbstractInsnNode choice) {
    return choice instanceof TableSwitchInsnNode table
        ? new LookupSwitchInsnNode(
            table.dflt,
            IntStream.rangeClosed(table.min, table.max).toArray(),
            table.labels.toArray(LabelNode[]::new))
        : (LookupSwitchInsnNode) choice;
  }
}
