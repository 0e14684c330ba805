package org.assimilab.bridge.internal;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/**
 * One small shell for each JVM, which ends trees of processes: when asked, and when its input ends,
 * as it does however the JVM dies. It hears only process numbers. Linux's parent-death signal would
 * not do, since it follows the thread that started a child and reaches no grandchild.
 *
 * <p>A tree is a child, its session, and their descendants. Windows has no watchdog.
 */
final class Watchdog {
  private static final Path SHELL = Path.of("/bin/sh");
  private static final List<String> NEW_SESSION =
      Child.onPath("setsid", System.getenv("PATH")).stream().map(Path::toString).toList();

  // Each process is frozen when it is found, so that none can fork between the search and the kill.
  private static final String SCRIPT =
      """
      trap '' HUP INT PIPE
      table() {
        if [ -r /proc/self/stat ]; then cat /proc/[0-9]*/stat
        else ps -A -o pid= -o ppid= -o pgid= | while read -r p q g; do echo "$p () S $q $g $g"; done
        fi
      }
      sweep() {
        found=" $* " more=$*
        while [ -n "$more" ]; do
          kill -s STOP $more
          more= rows=$(table)
          set -f; IFS='
      '
          for row in $rows; do
            IFS=' '; pid=${row%% *}; set -- ${row##*) }
            case $found in
              *" $pid "*) ;;
              *" $2 "* | *" $4 "*) found="$found$pid " more="$more $pid" ;;
            esac
          done
          set +f; IFS=' '
        done
        kill -s KILL $found
      }
      live=
      while read -r verb pids; do
        case $verb in
          watch) live=$pids ;;
          end) busy=
            for pid in $pids; do
              if kill -s 0 "$pid" || kill -s 0 -- "-$pid"; then busy="$busy $pid"; fi
            done
            [ -z "$busy" ] || sweep $busy
            echo ;;
        esac
      done
      [ -z "$live" ] || sweep $live
      """;

  private static final Set<Long> WATCHED = new HashSet<>();
  private static final Queue<Long> ENDING = new ConcurrentLinkedQueue<>();
  private static Process shell;

  private Watchdog() {}

  /** Whether this system can have a watchdog. */
  static boolean isAvailable() {
    return File.separatorChar == '/' && Files.isExecutable(SHELL);
  }

  /** The command that runs this one in a session of its own, under the same process number. */
  static List<String> inOwnSession(List<String> command) {
    List<String> whole = new ArrayList<>(isAvailable() ? NEW_SESSION : List.of());
    whole.addAll(command);
    return whole;
  }

  /** Makes sure that the watchdog runs, so that it can hear of a child as soon as there is one. */
  static synchronized void wake() throws IOException {
    if (isAvailable() && (shell == null || !shell.isAlive())) {
      // In a session of its own it survives a signal to the JVM's whole group, as Jupyter sends.
      shell =
          new ProcessBuilder(
                  inOwnSession(List.of(SHELL.toString(), "-c", SCRIPT, "assimilab-watchdog")))
              .directory(new File("/"))
              .redirectError(Redirect.DISCARD)
              .start();
      say("watch", WATCHED);
    }
  }

  /** Has this child's tree ended when the JVM ends. */
  static synchronized void watch(long pid) throws IOException {
    if (isAvailable()) {
      WATCHED.add(pid);
      say("watch", WATCHED);
    }
  }

  /** Kills what is left of this child's tree. Returns false if no watchdog could. */
  static boolean end(long pid) {
    if (!isAvailable()) {
      return false;
    }
    ENDING.add(pid);
    return endAllThatWait();
  }

  /** The stop button ends a child for each core at once, and one search serves them all. */
  private static synchronized boolean endAllThatWait() {
    Set<Long> pids = new HashSet<>();
    for (Long pid = ENDING.poll(); pid != null; pid = ENDING.poll()) {
      pids.add(pid);
    }
    if (pids.isEmpty()) {
      return true;
    }
    try {
      wake();
      say("end", pids);
      boolean answered = shell.getInputStream().read() >= 0;
      WATCHED.removeAll(pids);
      say("watch", WATCHED);
      return answered;
    } catch (IOException e) {
      WATCHED.removeAll(pids);
      return false;
    }
  }

  private static void say(String verb, Set<Long> pids) throws IOException {
    String line = pids.stream().map(String::valueOf).collect(Collectors.joining(" ", " ", "\n"));
    shell.getOutputStream().write((verb + line).getBytes(StandardCharsets.US_ASCII));
    shell.getOutputStream().flush();
  }
}
