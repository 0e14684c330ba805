package org.assimilab.internal.code;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The Java agent of a kernel, through which the library sees the classes that cells define. */
public final class Agent {
  private static final Map<String, Long> FIRST_USES = new ConcurrentHashMap<>();
  private static final AtomicInteger REDEFINITIONS = new AtomicInteger();
  private static final ThreadLocal<byte[][]> WANTED = new ThreadLocal<>();
  private static volatile Instrumentation instrumentation;

  private Agent() {}

  /** Called by a JVM that was given this jar with {@code -javaagent}. */
  public static void premain(String arguments, Instrumentation given) {
    given.addTransformer(new Witness(), true);
    instrumentation = given;
  }

  /** Empty in a JVM that was started without the agent. */
  public static Optional<Instrumentation> instrumentation() {
    return Optional.ofNullable(instrumentation);
  }

  /** How often a class has been given new code. */
  static int redefinitions() {
    return REDEFINITIONS.get();
  }

  /** When the first class came from this jar or folder, in milliseconds since 1970. */
  static OptionalLong firstUse(String location) {
    Long time = FIRST_USES.get(location);
    return time == null ? OptionalLong.empty() : OptionalLong.of(time);
  }

  /** The class as the JVM runs it now. */
  static Optional<byte[]> classFile(Class<?> type) {
    if (instrumentation == null) {
      return Optional.empty();
    }
    byte[][] found = new byte[1][];
    WANTED.set(found);
    try {
      instrumentation.retransformClasses(type);
      return Optional.ofNullable(found[0]);
    } catch (UnmodifiableClassException | LinkageError | InternalError e) {
      return Optional.empty();
    } finally {
      WANTED.remove();
    }
  }

  /** Changes nothing. */
  private static final class Witness implements ClassFileTransformer {
    @Override
    public byte[] transform(
        ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] classFile) {
      if (old == null) {
        CodeSource source = domain == null ? null : domain.getCodeSource();
        if (source != null && source.getLocation() != null) {
          FIRST_USES.putIfAbsent(source.getLocation().toString(), System.currentTimeMillis());
        }
      } else if (WANTED.get() != null) {
        WANTED.get()[0] = classFile;
      } else {
        REDEFINITIONS.incrementAndGet();
      }
      return null;
    }
  }
}
