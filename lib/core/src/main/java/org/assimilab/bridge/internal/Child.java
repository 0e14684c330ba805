package org.assimilab.bridge.internal;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.assimilab.progress.Progress;
import org.assimilab.progress.StoppedException;

/**
 * A process and all that it starts. They end together: when the process exits, on {@link #close},
 * on the stop button, and when the JVM ends, even by {@code kill -9} (see {@link Watchdog}).
 *
 * <p>A command is a program and its arguments, which reach it as they are. The environment is the
 * JVM's, with the given variables added. A time limit of null is none.
 */
public final class Child implements AutoCloseable {
  /** Reads and writes on a child's pipes. */
  public interface Talk<T> {
    /** Does so, and returns what was heard. */
    T run() throws IOException;
  }

  private record Wait(Thread thread, long start, long limitNanos) {}

  private static final long PATROL_NANOS = 50_000_000;
  private static final int TAIL_BYTES = 8192;
  private static final Set<Child> LIVE = ConcurrentHashMap.newKeySet();

  static {
    // All that Windows has; elsewhere it only comes a moment before the watchdog.
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> LIVE.forEach(Child::kill)));
    } catch (IllegalStateException e) {
      // The JVM is ending already.
    }
  }

  private final Process process;
  private volatile Wait wait;
  private volatile boolean overdue;
  private boolean killed;

  private Child(Process process) {
    this.process = process;
  }

  /** Starts a program that gets no input, and all of whose output replaces the file {@code log}. */
  public static Child logged(
      List<String> command, Path folder, Map<String, String> environment, Path log) {
    var builder = new ProcessBuilder().redirectErrorStream(true).redirectOutput(log.toFile());
    Child child = start(builder, command, folder, environment);
    closeQuietly(child.input());
    return child;
  }

  /** Starts a program to {@link #talk} to. Its standard error is appended to {@code log}. */
  public static Child piped(
      List<String> command, Path folder, Map<String, String> environment, Path log) {
    var builder = new ProcessBuilder().redirectError(Redirect.appendTo(log.toFile()));
    Child child = start(builder, command, folder, environment);
    Thread patrol = new Thread(child::patrol, "assimilab-child-" + child.pid());
    patrol.setDaemon(true);
    patrol.start();
    return child;
  }

  private static Child start(
      ProcessBuilder builder, List<String> command, Path folder, Map<String, String> environment) {
    Progress.checkStop();
    builder.environment().putAll(environment);
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, find(command.get(0), environment).toString());
    builder.command(Watchdog.inOwnSession(resolved)).directory(folder.toFile());
    Child child = null;
    try {
      Watchdog.wake();
      child = new Child(builder.start());
      Watchdog.watch(child.pid());
    } catch (IOException e) {
      if (child != null) {
        child.close();
      }
      throw new UncheckedIOException("Cannot start " + command.get(0) + ": " + e.getMessage(), e);
    }
    LIVE.add(child);
    child.process.onExit().thenRun(child::kill);
    return child;
  }

  /** The file of a program: a path counts from the JVM's folder, and a bare name from PATH. */
  public static Path find(String program, Map<String, String> environment) {
    if (program.contains("/") || program.contains(File.separator)) {
      Path file = Path.of(program).toAbsolutePath();
      return runnable(file)
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      Files.isRegularFile(file)
                          ? "The program " + file + " may not be run: make it so with chmod +x."
                          : "There is no program " + file + "."));
    }
    return onPath(program, environment.getOrDefault("PATH", System.getenv("PATH")))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    ("There is no program \"%s\" on the PATH. Give its path, such as \"./model\","
                            + " and each argument as a string of its own.")
                        .formatted(program)));
  }

  static Optional<Path> onPath(String name, String path) {
    return Stream.of((path == null ? "/usr/bin:/bin" : path).split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> runnable(Path.of(folder, name).toAbsolutePath()).stream())
        .findFirst();
  }

  private static Optional<Path> runnable(Path file) {
    return Stream.of(file, Path.of(file + ".exe"))
        .filter(each -> Files.isRegularFile(each) && Files.isExecutable(each))
        .findFirst();
  }

  /** The program's standard input, which is buffered. */
  public OutputStream input() {
    return process.getOutputStream();
  }

  /** The program's standard output. */
  public InputStream output() {
    return process.getInputStream();
  }

  /** The process's number. */
  public long pid() {
    return process.pid();
  }

  /** Whether the process still runs. */
  public boolean isAlive() {
    return process.isAlive();
  }

  /**
   * Waits for the exit status, which is 128 + n after signal n. However this returns, the tree has
   * been killed.
   *
   * @throws StoppedException on the stop button
   */
  public int waitFor(Duration limit) throws TimeoutException {
    try {
      if (!process.waitFor(nanos(limit), TimeUnit.NANOSECONDS)) {
        throw new TimeoutException();
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      throw new StoppedException();
    } finally {
      kill();
    }
  }

  /**
   * Runs reads and writes on the pipes, from one thread at a time. They cannot be interrupted, so
   * the limit and the stop button end them by killing the child; {@code talk} must then throw an
   * IOException, as at any end of the output.
   *
   * @throws StoppedException on the stop button
   */
  public <T> T talk(Duration limit, Talk<T> talk) throws IOException, TimeoutException {
    obeyStop();
    wait = new Wait(Thread.currentThread(), System.nanoTime(), nanos(limit));
    try {
      return talk.run();
    } catch (IOException e) {
      obeyStop();
      if (overdue) {
        throw new TimeoutException();
      }
      throw e;
    } finally {
      wait = null;
    }
  }

  private void obeyStop() {
    if (Thread.interrupted()) {
      kill();
      throw new StoppedException();
    }
  }

  private void patrol() {
    while (process.isAlive()) {
      LockSupport.parkNanos(PATROL_NANOS);
      Wait now = wait;
      if (now != null) {
        overdue |= System.nanoTime() - now.start > now.limitNanos;
        if (overdue || now.thread.isInterrupted()) {
          kill();
        }
      }
    }
  }

  private static long nanos(Duration limit) {
    return limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
  }

  private synchronized void kill() {
    if (killed) {
      return;
    }
    killed = true;
    if (!Watchdog.end(pid()) && process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    process.toHandle().destroyForcibly();
    boolean interrupted = Thread.interrupted();
    try {
      process.waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    LIVE.remove(this);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Kills the tree, if it still runs, and closes the pipes. */
  @Override
  public void close() {
    kill();
    closeQuietly(input());
    closeQuietly(output());
  }

  private static void closeQuietly(Closeable pipe) {
    try {
      pipe.close();
    } catch (IOException e) {
      // Nobody is left at the other end.
    }
  }

  /** An exit status in words, such as "ended with status 3". */
  public static String describe(int status) {
    String signal =
        switch (status - 128) {
          case 6 -> "SIGABRT";
          case 8 -> "SIGFPE, an arithmetic fault";
          case 9 -> "SIGKILL, as when memory runs out";
          case 11 -> "SIGSEGV, a segmentation fault";
          case 15 -> "SIGTERM";
          default -> null;
        };
    return "ended with status " + status + (signal == null ? "" : " (" + signal + ")");
  }

  /** The last lines of a log, however large it is. Empty if it cannot be read. */
  public static String tail(Path log, int lines) {
    try (var file = new RandomAccessFile(log.toFile(), "r")) {
      long length = file.length();
      byte[] end = new byte[(int) Math.min(length, TAIL_BYTES)];
      file.seek(length - end.length);
      file.readFully(end);
      List<String> all = new String(end, StandardCharsets.UTF_8).stripTrailing().lines().toList();
      return String.join("\n", all.subList(Math.max(0, all.size() - lines), all.size()));
    } catch (IOException e) {
      return "";
    }
  }
}
