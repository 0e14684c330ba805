package org.assimilab.notebook.internal.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl;
import org.assimilab.notebook.internal.Internals;
import org.assimilab.notebook.internal.LoopRewriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Stands between JShell and JJava's engine, which cannot give a loaded class new code. Where that
 * is refused, JShell compiles the snippet into a new class, and so with all that depends on it: a
 * variable in a new class has lost its value.
 */
public final class Engine implements ExecutionControl {
  private final JShell shell;
  private final ExecutionControl jjava;
  private final LiveClasses live;
  private final BooleanSupplier stopped;

  /** Classes whose static fields read the notebook, and must do so each time their cell runs. */
  private final Set<String> readers = new HashSet<>();

  private boolean readable = true;

  private Engine(JShell shell, BooleanSupplier stopped) throws ReflectiveOperationException {
    this.shell = shell;
    this.stopped = stopped;
    jjava = (ExecutionControl) Internals.read(shell, "executionControl");
    live = new LiveClasses((LoaderDelegate) Internals.read(jjava, "loaderDelegate"));
  }

  /**
   * Takes over a shell's classes.
   *
   * @param stopped whether the running cell was stopped, in which case no more of it runs
   * @return the record of what edits have cost
   */
  public static Losses install(JShell shell, BooleanSupplier stopped)
      throws ReflectiveOperationException {
    Engine engine = new Engine(shell, stopped);
    Internals.field(shell, "executionControl").set(shell, engine);
    Losses losses = new Losses(shell);
    Links links = new Links(engine.live, losses);
    shell.onSnippetEvent(
        event -> {
          losses.notice(event);
          engine.readers.forEach(name -> Snippets.takeAsChanged(shell, name));
          if (engine.readable) {
            links.follow(event);
          }
        });
    return losses;
  }

  @Override
  public void load(ClassBytecodes[] compiled) throws ClassInstallException {
    try {
      live.load(prepare(compiled));
    } catch (ClassNotFoundException | LinkageError e) {
      throw new ClassInstallException(e.toString(), new boolean[compiled.length]);
    }
  }

  @Override
  public void redefine(ClassBytecodes[] compiled) throws ClassInstallException {
    Map<String, byte[]> changed = prepare(compiled);
    if (readable && changed.entrySet().stream().allMatch(e -> isSafe(e.getKey(), e.getValue()))) {
      changed.replaceAll(this::withEarlierLambdas);
      if (live.redefine(changed)) {
        return;
      }
    }
    throw new ClassInstallException("It must be replaced.", new boolean[compiled.length]);
  }

  private Map<String, byte[]> prepare(ClassBytecodes[] compiled) {
    Map<String, byte[]> prepared = new HashMap<>();
    for (ClassBytecodes one : compiled) {
      byte[] classFile = LoopRewriter.rewrite(one.bytecodes());
      try {
        ClassNode type = ClassFiles.read(classFile);
        if (!ClassFiles.runs(type)) {
          Lambdas.prepare(type);
          classFile = ClassFiles.write(type);
          if (new StaticState(classFile).readsOtherCode()) {
            readers.add(type.name);
          }
        }
      } catch (IllegalArgumentException tooNew) {
        readable = false;
      }
      prepared.put(one.name().replace('.', '/'), classFile);
    }
    return prepared;
  }

  /** Whether new code in the same class gives what the user expects. */
  private boolean isSafe(String name, byte[] classFile) {
    byte[] earlier = live.classFiles().get(name);
    if (earlier == null) {
      return false;
    }
    StaticState state = new StaticState(classFile);
    if (!state.isSameAs(new StaticState(earlier))) {
      return false;
    }
    String wrapper = ClassFiles.wrapper(name);
    if (isOnlyRecompiled(wrapper)) {
      return true;
    }
    return !state.readsOtherCode() && (!isValueWithCode(wrapper) || isSame(earlier, classFile));
  }

  /** The snippet that a user has just written again is not active until it has been loaded. */
  private boolean isOnlyRecompiled(String wrapper) {
    return shell.snippets().anyMatch(s -> shell.status(s).isActive() && wraps(wrapper, s));
  }

  private static boolean wraps(String wrapper, Snippet snippet) {
    return snippet instanceof DeclarationSnippet && Snippets.wrapper(snippet).equals(wrapper);
  }

  /**
   * Whether it is a variable whose first value has lambdas or classes of its own. Declaring it
   * again makes another object, and must not change the earlier one, which others may hold.
   */
  private boolean isValueWithCode(String wrapper) {
    ClassNode type = ClassFiles.readCode(live.classFiles().get(wrapper));
    return ClassFiles.runs(type)
        && (type.nestMembers != null || type.methods.stream().anyMatch(Lambdas::isLambda));
  }

  private static boolean isSame(byte[] one, byte[] other) {
    return Arrays.equals(
        ClassFiles.write(ClassFiles.readCode(one)), ClassFiles.write(ClassFiles.readCode(other)));
  }

  private byte[] withEarlierLambdas(String name, byte[] classFile) {
    ClassNode type = ClassFiles.read(classFile);
    Lambdas.keepFrom(ClassFiles.readCode(live.classFiles().get(name)), type);
    return ClassFiles.write(type);
  }

  @Override
  public String invoke(String className, String methodName)
      throws RunException, EngineTerminationException, InternalException {
    // JJava misses a stop that comes while it compiles.
    if (stopped.getAsBoolean()) {
      throw new UserException("Stopped", "Execution Interrupted", new StackTraceElement[0]);
    }
    return jjava.invoke(className, methodName);
  }

  @Override
  public String varValue(String className, String varName)
      throws RunException, EngineTerminationException, InternalException {
    return jjava.varValue(className, varName);
  }

  @Override
  public void addToClasspath(String path) throws EngineTerminationException, InternalException {
    jjava.addToClasspath(path);
  }

  @Override
  public void stop() throws EngineTerminationException, InternalException {
    jjava.stop();
  }

  @Override
  public Object extensionCommand(String command, Object argument)
      throws RunException, EngineTerminationException, InternalException {
    return jjava.extensionCommand(command, argument);
  }

  @Override
  public void close() {
    jjava.close();
  }
}
