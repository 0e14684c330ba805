package org.assimilab.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(30)
class ChildTest {
  /** A child, an orphan, and a descendant in another session, as mpirun makes. */
  private static final List<String> FAMILY =
      List.of(
          "sh",
          "-c",
          """
          echo $$ > p
          sleep 100 & echo $! >> p
          (sleep 100 & echo $! >> p)
          setsid sleep 100 & echo $! >> p
          mv p pids; wait
          """);

  @TempDir Path folder;

  private Child logged(List<String> command) {
    return Child.logged(command, folder, Map.of("GREETING", "hello"), folder.resolve("log"));
  }

  private List<String> pids() {
    try {
      while (!Files.exists(folder.resolve("pids"))) {
        Thread.sleep(5);
      }
      return Files.readAllLines(folder.resolve("pids"));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static boolean runs(String pid) {
    try {
      return !Files.readString(Path.of("/proc", pid, "stat")).contains(") Z ");
    } catch (IOException e) {
      return false;
    }
  }

  /** The class's time limit fails this. */
  private void awaitTheEndOfAll() throws InterruptedException {
    while (pids().stream().anyMatch(ChildTest::runs)) {
      Thread.sleep(5);
    }
  }

  private void stopOnceAllRun() {
    Thread waiting = Thread.currentThread();
    CompletableFuture.runAsync(this::pids).thenRun(waiting::interrupt);
  }

  @Test
  void argumentsArriveAsTheyAre() throws Exception {
    List<String> command = List.of("printf", "%s\\n", "a b", "$GREETING", "; *", "", "'\"");
    assertThat(logged(command).waitFor(null)).isZero();
    assertThat(Files.readAllLines(folder.resolve("log"))).isEqualTo(command.subList(2, 7));
  }

  @Test
  void aChildHasItsFolderEnvironmentAndNoInput() throws Exception {
    Child child = logged(List.of("sh", "-c", "cat; echo lost; pwd; echo $GREETING >&2; exit 3"));
    assertThat(child.waitFor(null)).isEqualTo(3);
    assertThat(Child.tail(folder.resolve("log"), 2)).isEqualTo(folder.toRealPath() + "\nhello");
  }

  @Test
  void aMissingProgramIsNamed() {
    assertThatThrownBy(() -> logged(List.of("model --fast")))
        .hasMessageContaining("no program \"model --fast\" on the PATH");
  }

  @Test
  void theLimitEndsTheTree() throws Exception {
    Child child = logged(FAMILY);
    assertThat(pids()).hasSize(4).allMatch(ChildTest::runs);
    assertThatThrownBy(() -> child.waitFor(Duration.ofMillis(1)))
        .isInstanceOf(TimeoutException.class);
    awaitTheEndOfAll();
  }

  @Test
  void theStopButtonEndsTheTree() throws Exception {
    Child child = logged(FAMILY);
    stopOnceAllRun();
    assertThatThrownBy(() -> child.waitFor(null)).isInstanceOf(StoppedException.class);
    awaitTheEndOfAll();
  }

  @Test
  void whatAProgramLeavesBehindEndsWithIt() throws Exception {
    assertThat(logged(List.of("sh", "-c", "sleep 100 & echo $! > pids")).waitFor(null)).isZero();
    awaitTheEndOfAll();
  }

  @Test
  void aBlockedReadObeysTheStopButton() throws Exception {
    try (Child child = Child.piped(FAMILY, folder, Map.of(), folder.resolve("log"))) {
      stopOnceAllRun();
      assertThatThrownBy(() -> child.talk(null, new DataInputStream(child.output())::readByte))
          .isInstanceOf(StoppedException.class);
      awaitTheEndOfAll();
    }
  }

  @Test
  void aBlockedReadObeysTheLimit() throws Exception {
    try (Child child = Child.piped(List.of("cat"), folder, Map.of(), folder.resolve("log"))) {
      var output = new DataInputStream(child.output());
      child.input().write(7);
      child.input().flush();
      assertThat(child.talk(null, output::readByte)).isEqualTo((byte) 7);
      assertThatThrownBy(() -> child.talk(Duration.ofMillis(1), output::readByte))
          .isInstanceOf(TimeoutException.class);
    }
  }

  @Test
  void nothingOutlivesAKilledJvm() throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Parent.class.getName(),
                folder.toString())
            .start();
    try {
      assertThat(jvm.getInputStream().read()).isEqualTo('!');
      assertThat(pids()).hasSize(4).allMatch(ChildTest::runs);
    } finally {
      jvm.destroyForcibly();
    }
    awaitTheEndOfAll();
  }

  static final class Parent {
    private Parent() {}

    public static void main(String[] arguments) throws Exception {
      Path folder = Path.of(arguments[0]);
      // The end of the thread that started a child must not end it.
      Thread starter =
          new Thread(() -> Child.logged(FAMILY, folder, Map.of(), folder.resolve("log")));
      starter.start();
      starter.join();
      System.out.println("!");
      Thread.sleep(100_000);
    }
  }
}
