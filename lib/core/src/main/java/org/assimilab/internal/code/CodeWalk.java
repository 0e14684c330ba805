package org.assimilab.internal.code;

import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_GETSTATIC;
import static org.objectweb.asm.Opcodes.H_PUTSTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Reads the instructions that a member reaches. Members and variables enter the hash by the order
 * in which they are first met, and not by JShell's names, which count the cells run so far.
 */
final class CodeWalk {
  private final Hash hash = new Hash();
  private final List<Member> members = new ArrayList<>();
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final Set<Field> read = new LinkedHashSet<>();
  private final Set<Field> used = new LinkedHashSet<>();
  private final Set<Field> changed = new LinkedHashSet<>();
  private final Set<Class<?>> classes = new LinkedHashSet<>();
  private final Set<String> obstacles = new LinkedHashSet<>();

  /** The class whose code is being read. */
  private Class<?> here;

  /** How a message names the method that is being read. */
  private String place = "it";

  CodeWalk(Member root) {
    here = root.owner();
    if (root.name() == null) {
      type(root.owner());
    } else {
      call(Type.getInternalName(root.owner()), root.name(), root.descriptor());
    }
  }

  Code finish() {
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      here = member.owner();
      ClassFiles.parsed(here).ifPresentOrElse(node -> member(member, node), this::unreadable);
    }
    read.removeAll(changed);
    return new Code(hash.finish(), List.copyOf(read), used, classes, obstacles);
  }

  private void unreadable() {
    obstacles.add(
        ClassFiles.bytes(here).isPresent()
            ? "its code is of a newer Java than assimilab can read: use an older JDK"
            : "the code of its cells cannot be seen: start the kernel with assimilab's launcher");
  }

  private void member(Member member, ClassNode node) {
    if (member.name() != null) {
      declared(node, member.name(), member.descriptor()).ifPresent(this::method);
      return;
    }
    hash.add(Origin.withoutCellNumbers(node.name));
    Stream.concat(Stream.ofNullable(node.superName), node.interfaces.stream()).forEach(this::type);
    // The JVM gives a class's methods back in an order of its own.
    node.methods.stream()
        .filter(method -> !standsAlone(method))
        .sorted(
            Comparator.comparing(method -> method.name + Origin.withoutCellNumbers(method.desc)))
        .forEach(
            method -> {
              hash.add(method.name);
              method(method);
            });
  }

  private static boolean standsAlone(MethodNode method) {
    return (method.access & ACC_STATIC) != 0 || method.name.startsWith("lambda$");
  }

  private static Optional<MethodNode> declared(ClassNode node, String name, String descriptor) {
    return node.methods.stream()
        .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
        .findFirst();
  }

  private void method(MethodNode method) {
    String type = Origin.withoutCellNumbers(here.getName());
    place =
        method.name.startsWith("lambda$")
            ? type.isEmpty() ? "a lambda" : "a lambda in " + type
            : type.isEmpty() ? method.name : type + "." + method.name;
    if ((method.access & ACC_NATIVE) != 0) {
      obstacles.add(place + " is native code");
    }
    type(Type.getMethodType(method.desc));
    Origin.Kind kind = Origin.of(here).kind();
    var uses = new VariableUses(Type.getInternalName(here), method, kind != Origin.Kind.MEMORY);
    Map<LabelNode, Integer> labels = new HashMap<>();
    int count = 0;
    List<AbstractInsnNode> steps =
        Stream.of(method.instructions.toArray()).filter(step -> !onlyPlaces(step)).toList();
    for (AbstractInsnNode step : steps) {
      if (step instanceof LabelNode label) {
        labels.put(label, count);
      } else {
        count++;
      }
    }
    hash.add(count, method.tryCatchBlocks.size());
    for (AbstractInsnNode step : steps) {
      if (!(step instanceof LabelNode)) {
        hash.add(step.getOpcode());
        operands(step, labels, uses);
      }
    }
    for (var block : method.tryCatchBlocks) {
      hash.add(labels.get(block.start), labels.get(block.end), labels.get(block.handler));
      type(block.type == null ? "java/lang/Throwable" : block.type);
    }
  }

  /** This setting says where work runs and changes no result, so a key leaves it out. */
  private static boolean onlyPlaces(AbstractInsnNode step) {
    return step instanceof MethodInsnNode call
        && call.name.equals("forecastOnSpark")
        && call.owner.startsWith("org/assimilab/experiment/");
  }

  private void operands(AbstractInsnNode step, Map<LabelNode, Integer> labels, VariableUses uses) {
    if (step instanceof VarInsnNode local) {
      hash.add(local.var);
    } else if (step instanceof IntInsnNode number) {
      hash.add(number.operand);
    } else if (step instanceof IincInsnNode increment) {
      hash.add(increment.var, increment.incr);
    } else if (step instanceof LdcInsnNode load) {
      constant(load.cst);
    } else if (step instanceof JumpInsnNode jump) {
      hash.add(labels.get(jump.label));
    } else if (step instanceof TableSwitchInsnNode table) {
      hash.add(table.min, labels.get(table.dflt), table.labels.stream().map(labels::get).toList());
    } else if (step instanceof LookupSwitchInsnNode table) {
      hash.add(table.keys, labels.get(table.dflt), table.labels.stream().map(labels::get).toList());
    } else if (step instanceof TypeInsnNode named) {
      type(named.desc);
    } else if (step instanceof MultiANewArrayInsnNode array) {
      hash.add(array.dims);
      type(array.desc);
    } else if (step instanceof MethodInsnNode call) {
      call(call.owner, call.name, call.desc);
    } else if (step instanceof FieldInsnNode use) {
      if (use.getOpcode() == GETSTATIC || use.getOpcode() == PUTSTATIC) {
        variable(use.owner, use.name, uses.onlyCounts(use), uses.changes(use));
      } else {
        hash.add(use.name);
        type(use.owner);
      }
      type(Type.getType(use.desc));
    } else if (step instanceof InvokeDynamicInsnNode site) {
      dynamic(site.name, site.desc, site.bsm, site.bsmArgs);
    }
  }

  private void dynamic(String name, String descriptor, Handle bootstrap, Object[] arguments) {
    hash.add(name, arguments.length);
    type(Type.getType(descriptor));
    constant(bootstrap);
    Stream.of(arguments).forEach(this::constant);
  }

  private void constant(Object value) {
    hash.add(value.getClass().getSimpleName());
    if (value instanceof Type type) {
      type(type);
    } else if (value instanceof Handle handle) {
      hash.add(handle.getTag());
      if (handle.getTag() > H_PUTSTATIC) {
        call(handle.getOwner(), handle.getName(), handle.getDesc());
      } else if (handle.getTag() == H_GETSTATIC) {
        variable(handle.getOwner(), handle.getName(), false, false);
      } else {
        hash.add(handle.getName());
      }
    } else if (value instanceof ConstantDynamic made) {
      Object[] arguments = new Object[made.getBootstrapMethodArgumentCount()];
      Arrays.setAll(arguments, made::getBootstrapMethodArgument);
      dynamic(made.getName(), made.getDescriptor(), made.getBootstrapMethod(), arguments);
    } else {
      hash.add(value instanceof Double number ? Double.toHexString(number) : value);
    }
  }

  private void call(String owner, String name, String descriptor) {
    OutsideInputs.of(owner, name, descriptor, Origin.of(here).kind() == Origin.Kind.JAR)
        .ifPresent(deed -> obstacles.add(place + " " + deed));
    Class<?> type = owner.startsWith("[") ? null : ClassFiles.resolve(owner, here).orElse(null);
    // A static method may be named through a subclass.
    for (; type != null && Origin.of(type).isFollowed(); type = type.getSuperclass()) {
      Optional<ClassNode> node = ClassFiles.parsed(type);
      Optional<MethodNode> method = node.flatMap(found -> declared(found, name, descriptor));
      if (node.isEmpty() || method.filter(CodeWalk::standsAlone).isPresent()) {
        refer(new Member(type, name, descriptor));
        return;
      }
      if (method.isPresent()) {
        break;
      }
    }
    hash.add(name);
    type(owner);
    type(Type.getMethodType(descriptor));
  }

  private void variable(String owner, String name, boolean onlyCounts, boolean changes) {
    Field field = ClassFiles.resolve(owner, here).flatMap(type -> field(type, name)).orElse(null);
    if (field == null || !Origin.of(field.getDeclaringClass()).isFollowed()) {
      hash.add(name);
      type(owner);
      return;
    }
    classes.add(field.getDeclaringClass());
    hash.add(numbers.computeIfAbsent(field, key -> numbers.size()));
    boolean inJar = Origin.of(field.getDeclaringClass()).kind() == Origin.Kind.JAR;
    // A jar's constants are mostly loggers, locks and caches.
    if (inJar && Modifier.isFinal(field.getModifiers()) && !holdsNumbers(field.getType())) {
      hash.add(name);
      type(field.getDeclaringClass());
      return;
    }
    used.add(field);
    if (changes && !inJar) {
      changed.add(field);
      obstacles.add(
          place + " changes the variable " + name + ": return that in the Row, or make it local");
    } else if (!onlyCounts) {
      read.add(field);
    }
  }

  private static boolean holdsNumbers(Class<?> type) {
    return type.isArray() ? holdsNumbers(type.componentType()) : type.isPrimitive();
  }

  private static Optional<Field> field(Class<?> type, String name) {
    try {
      return Optional.of(type.getDeclaredField(name));
    } catch (NoSuchFieldException | LinkageError e) {
      return Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
          .flatMap(parent -> field(parent, name).stream())
          .findFirst();
    }
  }

  private void type(String internalName) {
    type(Type.getObjectType(internalName));
  }

  private void type(Type type) {
    switch (type.getSort()) {
      case Type.METHOD -> {
        hash.add(type.getArgumentCount());
        Stream.of(type.getArgumentTypes()).forEach(this::type);
        type(type.getReturnType());
      }
      case Type.ARRAY -> {
        hash.add("[", type.getDimensions());
        type(type.getElementType());
      }
      case Type.OBJECT ->
          ClassFiles.resolve(type.getInternalName(), here)
              .ifPresentOrElse(this::type, () -> hash.add("missing", type));
      default -> hash.add(type);
    }
  }

  private void type(Class<?> type) {
    Origin origin = Origin.of(type);
    if (origin.isFollowed()) {
      refer(Member.instancesOf(type));
    } else {
      hash.add(type.getName());
      if (origin.kind() == Origin.Kind.LIBRARY) {
        classes.add(type);
      }
    }
  }

  private void refer(Member member) {
    if (numbers.putIfAbsent(member, numbers.size()) == null) {
      members.add(member);
      classes.add(member.owner());
    }
    hash.add(numbers.get(member));
  }
}
