package org.assimilab.internal.code;

import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * Hashes objects by all that they can reach: their fields, the code of their classes and lambdas,
 * and the variables which that code reads, with the values that those have now. What cannot be
 * hashed is left out and listed among the {@link #obstacles}. One thread uses it, and only for as
 * long as nothing changes, since it remembers each object's hash.
 */
public final class Reach {
  private enum Depth {
    VALUES,
    CODE,
    LIBRARIES
  }

  private final Depth depth;
  private String data;
  private final Map<Object, String> known = new IdentityHashMap<>();
  private final Map<Member, Member> members = new HashMap<>();
  private final List<Object> recent = new ArrayList<>();
  private final Map<Object, Integer> open = new IdentityHashMap<>();
  private boolean circular;
  private boolean live;

  private final Set<Field> read = new LinkedHashSet<>();
  private final Set<Field> used = new LinkedHashSet<>();
  private final Set<Class<?>> classes = new LinkedHashSet<>();
  private final Set<String> obstacles = new LinkedHashSet<>();

  /** How a message names the value that is being hashed. */
  private String holder = "it";

  private Reach(Depth depth) {
    this.depth = depth;
  }

  /** Hashes that mean the same in another JVM, since they also cover the libraries. */
  public static Reach forKeys() {
    return new Reach(Depth.LIBRARIES);
  }

  /** Hashes to compare within this JVM, whose libraries cannot change. */
  public static Reach withinThisJvm() {
    return new Reach(Depth.CODE);
  }

  /** Takes code by its name and follows no variables: enough to see if a value has changed. */
  static Reach ofValuesAlone() {
    return new Reach(Depth.VALUES);
  }

  /** The hash of an object, which may be null. */
  public String hash(Object root) {
    try {
      return of(root);
    } catch (StackOverflowError e) {
      refuse("is nested too deeply");
      open.clear();
      circular = true;
      return "deep";
    } finally {
      // The hash of an object on a circle leaves out those that were open, so it holds only here.
      if (circular) {
        recent.stream().filter(part -> part != root).forEach(known::remove);
      }
      recent.clear();
      circular = false;
    }
  }

  /** Why the hashes so far do not cover everything, each with a remedy if there is one. */
  public List<String> obstacles() {
    return List.copyOf(obstacles);
  }

  /** Whether any code but the JDK's and the library's was reached. */
  public boolean hasUsersCode() {
    return live || classes.stream().anyMatch(type -> Origin.of(type).isFollowed());
  }

  /** Whether code was reached that is in no file, as that of cells is. */
  public boolean hasCells() {
    return classes.stream().anyMatch(Reach::isInCell);
  }

  /** Whether this class is in no file. */
  public static boolean isInCell(Class<?> type) {
    return Origin.of(type).kind() == Origin.Kind.MEMORY;
  }

  /** The name of a class, the same in whatever order cells ran. */
  public static String stableName(Class<?> type) {
    return Origin.withoutCellNumbers(Lambdas.isLambda(type) ? Lambdas.host(type) : type.getName());
  }

  Set<Class<?>> classes() {
    return Collections.unmodifiableSet(classes);
  }

  /** The variables whose values are in the hashes. */
  Set<Field> read() {
    return Collections.unmodifiableSet(read);
  }

  /** All variables that the code names. */
  Set<Field> used() {
    return Collections.unmodifiableSet(used);
  }

  String of(Object value) {
    if (value == null || JdkValues.isPlain(value)) {
      return JdkValues.plain(value);
    }
    String hash = known.get(value);
    if (hash != null) {
      return hash;
    }
    Integer level = open.putIfAbsent(value, open.size());
    if (level != null) {
      circular = true;
      return "up " + (open.size() - level);
    }
    Hash parts = new Hash();
    try {
      describe(value, parts);
    } catch (InaccessibleObjectException | LinkageError e) {
      refuse("holds a " + stableName(value.getClass()) + ", which cannot be read (" + e + ")");
    }
    open.remove(value);
    hash = parts.finish();
    known.put(value, hash);
    recent.add(value);
    return hash;
  }

  void refuse(String problem) {
    obstacles.add(holder + " " + problem);
  }

  private void describe(Object value, Hash parts) {
    Class<?> type = value.getClass();
    if (value instanceof Member member) {
      code(member, parts);
    } else if (value instanceof Live files) {
      live = true;
      parts.add(type(type), files.fingerprint());
    } else if (value instanceof Digested numbers) {
      parts.add(type(type), numbers.digest());
    } else if (value instanceof Class<?> named) {
      parts.add("class", type(named));
    } else if (value instanceof Object[] elements) {
      parts.add(type(type));
      for (Object element : elements) {
        parts.add(of(element));
      }
    } else if (type.isArray()) {
      parts.add(type.getName()).primitives(value);
    } else if (value instanceof RandomGenerator) {
      refuse(
          "holds a random generator, which trials would share:"
              + " make one in the trial, with Seeds.stream(seed, \"purpose\")");
    } else if (Origin.of(type).kind() == Origin.Kind.JDK) {
      JdkValues.describe(value, parts, this);
    } else if (Lambdas.isLambda(type)) {
      Lambdas.serialised(value)
          .ifPresentOrElse(form -> lambda(form, type, parts), () -> plainLambda(value, parts));
    } else if (Tables.is(value)) {
      parts.add(type(type), of(Tables.contents(value)));
    } else {
      object(value, parts);
    }
  }

  private void object(Object value, Hash parts) {
    Class<?> type = value.getClass();
    parts.add(type(type));
    if (value instanceof Enum<?> constant) {
      parts.add(constant.name(), constant.ordinal());
      if (!Origin.of(type).isFollowed()) {
        return;
      }
    }
    for (Field field : Fields.of(type)) {
      parts.add(field.getName(), of(Fields.read(field, value)));
    }
    if (Fields.hasClosedState(type) && !JdkValues.describeContents(value, parts, this)) {
      refuse("holds a " + stableName(type) + ", whose state cannot be read");
    }
  }

  private void lambda(SerializedLambda form, Class<?> user, Hash parts) {
    Lambdas.body(form, user)
        .ifPresentOrElse(
            body -> parts.add(form.getImplMethodKind(), member(body)),
            () -> refuse("holds a lambda whose code cannot be found"));
    // Unpacking a lambda takes the class that made it, which need not hold its body.
    ClassFiles.resolve(form.getCapturingClass(), user).ifPresent(classes::add);
    for (int i = 0; i < form.getCapturedArgCount(); i++) {
      parts.add(of(form.getCapturedArg(i)));
    }
  }

  private void plainLambda(Object lambda, Hash parts) {
    Class<?> type = lambda.getClass();
    boolean withCode = depth != Depth.VALUES;
    List<Member> bodies = withCode ? Lambdas.candidates(type) : List.of();
    if (withCode && bodies.size() != 1) {
      refuse(
          "holds a lambda that cannot be told from others in "
              + stableName(type)
              + ": make it inside the trial, or compile with -XDforceSerializable");
    }
    bodies.forEach(body -> parts.add(member(body)));
    Lambdas.captures(type).forEach(field -> parts.add(of(Fields.read(field, lambda))));
  }

  private String type(Class<?> type) {
    if (type.isArray()) {
      return "[" + type(type.componentType());
    }
    Origin origin = Origin.of(type);
    if (origin.isFollowed()) {
      return member(Member.instancesOf(type));
    }
    if (origin.kind() == Origin.Kind.LIBRARY) {
      classes.add(type);
    }
    return type.getName() + library(type);
  }

  private String library(Class<?> type) {
    Origin origin = Origin.of(type);
    if (depth != Depth.LIBRARIES || origin.path() == null || origin.kind() == Origin.Kind.FOLDER) {
      return "";
    }
    boolean readsData = type.getName().startsWith("org.assimilab.papers.");
    data = readsData && data == null ? Libraries.data() : data;
    return Libraries.hash(origin.path()) + (readsData ? data : "");
  }

  private String member(Member member) {
    return depth != Depth.VALUES
        ? of(members.computeIfAbsent(member, same -> same))
        : member.owner().getName() + " " + member.name() + member.descriptor();
  }

  private void code(Member member, Hash parts) {
    Code code = Code.from(member);
    classes.addAll(code.classes());
    obstacles.addAll(code.obstacles());
    used.addAll(code.used());
    read.addAll(code.read());
    parts.add(code.hash());
    code.classes().stream().map(this::library).distinct().forEach(parts::add);
    String outer = holder;
    for (Field variable : code.read()) {
      holder = variable.isSynthetic() ? outer : "the variable " + variable.getName();
      parts.add(of(Fields.read(variable, null)));
    }
    holder = outer;
  }
}
