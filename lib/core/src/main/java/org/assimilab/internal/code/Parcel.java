package org.assimilab.internal.code;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Trials with what they need in another JVM: the classes of cells, and the values of variables.
 * They are packed together, so that a setting which is also a variable stays one object. Whoever
 * opens a parcel checks that each value has the hash that it had at home.
 */
public final class Parcel {
  private static final String THIS_JVM = UUID.randomUUID().toString();

  /** The trials cannot run in another JVM as they would in this one. */
  public static final class CannotTravelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CannotTravelException(String reason) {
      super(reason);
    }
  }

  private record Variable(Class<?> owner, String name, boolean read, Object value)
      implements Serializable {}

  private record Values(List<Variable> variables, Object[] trials) implements Serializable {}

  private record Wrapping(
      String sender, Map<String, byte[]> classes, byte[] values, List<String> hashes)
      implements Serializable {}

  private final List<Field> variables;
  private final Object[] trials;
  private final List<String> hashes;

  /** Packs trials that {@code reach} has hashed, and opens the parcel once to be sure. */
  public static byte[] pack(Reach reach, List<?> trials) {
    try {
      List<Variable> variables =
          reach.used().stream()
              .filter(field -> reach.read().contains(field) || isInCell(field))
              .map(field -> variable(field, reach.read().contains(field)))
              .toList();
      List<String> hashes = Inputs.valuesOf(trials, fieldsRead(variables));
      byte[] values = packValues(variables, trials);
      byte[] whole = Packing.pack(new Wrapping(THIS_JVM, cellClasses(reach), values, hashes));
      open(whole, loaderOf(reach));
      return whole;
    } catch (IOException | ReflectiveOperationException e) {
      throw new CannotTravelException("it cannot be packed (" + e + ")");
    }
  }

  /** Defines the parcel's classes under this loader, and sets the variables. */
  public static Parcel open(byte[] whole, ClassLoader parent) {
    try {
      return new Parcel((Wrapping) Packing.unpack(whole, Parcel.class.getClassLoader()), parent);
    } catch (IOException | ReflectiveOperationException | ClassCastException | LinkageError e) {
      throw new CannotTravelException(
          "it cannot be unpacked (" + Origin.withoutCellNumbers(e.toString()) + ")");
    }
  }

  private Parcel(Wrapping wrapping, ClassLoader parent)
      throws IOException, ReflectiveOperationException {
    if (!wrapping.sender.equals(THIS_JVM)) {
      Origin.trustFiles();
    }
    var values =
        (Values) Packing.unpack(wrapping.values, new ParcelLoader(wrapping.classes, parent));
    for (Variable variable : values.variables) {
      set(variable.owner.getDeclaredField(variable.name), variable.value);
    }
    variables = fieldsRead(values.variables);
    trials = values.trials;
    hashes = wrapping.hashes;
    Inputs.difference(hashes, Inputs.valuesOf(List.of(trials), variables), variables)
        .ifPresent(value -> refuse(value + " does not arrive as it is here"));
  }

  /** The trial of this index. */
  public Object trial(int index) {
    return trials[index];
  }

  /** Throws if this trial has changed a value, which would not happen where the parcel is from. */
  public void requireUnchangedBy(int index) {
    List<String> now = Inputs.valuesOf(List.of(trials[index]), variables);
    List<String> old = new ArrayList<>(hashes.subList(0, variables.size()));
    old.add(hashes.get(variables.size() + index));
    Inputs.difference(old, now, variables).ifPresent(value -> refuse("it changes " + value));
  }

  private static void refuse(String reason) {
    throw new CannotTravelException(reason);
  }

  private static boolean isInCell(Field field) {
    return Reach.isInCell(field.getDeclaringClass());
  }

  private static Variable variable(Field field, boolean read) {
    // A constant stays behind: its class makes it again, and the hashes show if it came out alike.
    Object value = Modifier.isFinal(field.getModifiers()) ? null : Fields.read(field, null);
    return new Variable(field.getDeclaringClass(), field.getName(), read, value);
  }

  private static void set(Field field, Object value) throws IllegalAccessException {
    if (Modifier.isFinal(field.getModifiers())) {
      return;
    }
    // A compiled class may be the sender's own, whose variable must not become a copy.
    Reach reach = Reach.ofValuesAlone();
    if (isInCell(field) || !reach.hash(Fields.read(field, null)).equals(reach.hash(value))) {
      Fields.write(field, null, value);
    }
  }

  private static List<Field> fieldsRead(List<Variable> variables) throws NoSuchFieldException {
    List<Field> fields = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.read) {
        fields.add(variable.owner.getDeclaredField(variable.name));
      }
    }
    return fields;
  }

  private static byte[] packValues(List<Variable> variables, List<?> trials) throws IOException {
    try {
      return Packing.pack(new Values(variables, trials.toArray()));
    } catch (NotSerializableException e) {
      String holder =
          variables.stream()
              .filter(variable -> !canPack(variable.value))
              .map(variable -> "the variable " + variable.name)
              .findFirst()
              .orElse("it");
      String what =
          e.getMessage().contains("$$Lambda")
              ? "lambda that is not serialisable: make it inside the trial, or compile with"
                  + " -XDforceSerializable"
              : Origin.withoutCellNumbers(e.getMessage()) + ": make it inside the trial";
      throw new CannotTravelException(holder + " holds a " + what);
    }
  }

  private static boolean canPack(Object value) {
    try {
      return Packing.pack(value).length > 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** With every class that they name, since the JVM may load one to verify code that never runs. */
  private static Map<String, byte[]> cellClasses(Reach reach) {
    Map<String, byte[]> files = new HashMap<>();
    Deque<Class<?>> waiting = new ArrayDeque<>(reach.classes());
    while (!waiting.isEmpty()) {
      Class<?> type = waiting.pop();
      if (Reach.isInCell(type) && !files.containsKey(type.getName())) {
        if (ClassFiles.parsed(type).isEmpty()) {
          refuse("the code of its cells cannot be read");
        }
        byte[] bytes = ClassFiles.bytes(type).orElseThrow();
        files.put(type.getName(), bytes);
        Remapper names =
            new Remapper(Opcodes.ASM9) {
              @Override
              public String map(String name) {
                ClassFiles.resolve(name, type).ifPresent(waiting::push);
                return name;
              }
            };
        new ClassReader(bytes).accept(new ClassRemapper(new ClassWriter(0), names), 0);
      }
    }
    return files;
  }

  /** A cell's loader sees all the others. */
  private static ClassLoader loaderOf(Reach reach) {
    Stream<Class<?>> inCells = reach.classes().stream().filter(Reach::isInCell);
    return Stream.concat(inCells, reach.classes().stream().filter(t -> Origin.of(t).isFollowed()))
        .findFirst()
        .orElse(Parcel.class)
        .getClassLoader();
  }
}
