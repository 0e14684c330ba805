package org.assimilab.bridge.internal.program;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.assimilab.bridge.internal.Child;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.model.DivergedException;
import org.assimilab.progress.Progress;

/**
 * One start of a program, for one member. Its folder is new, so nothing that an earlier start left
 * can be taken for a result, and a forecast depends on the state alone.
 */
final class Launch implements AutoCloseable {
  static final String LOG = "assimilab.log";

  private static final int LOG_LINES = 15;

  /** The date of an output that is there beforehand. No clock is too coarse to show a change. */
  private static final FileTime UNTOUCHED = FileTime.from(Instant.parse("2000-01-01T00:00:00Z"));

  private final Program program;
  private final Placeholders told;
  private final List<String> command;
  private final Path folder;
  private boolean kept;

  /** The program did not give a sound state. */
  static final class Fault extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean diverged;

    Fault(String problem, boolean diverged) {
      super(problem, null, false, false);
      this.diverged = diverged;
    }
  }

  Launch(Program program, Placeholders told) {
    this.program = program;
    this.told = told;
    command = program.command.stream().map(told::fill).toList();
    String prefix = "assimilab-member-" + told.member() + "-";
    try {
      folder =
          program.workspace == null
              ? Files.createTempDirectory(prefix)
              : Files.createTempDirectory(Files.createDirectories(program.workspace), prefix);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  /** Returns the state at the end. */
  double[] run(double[] state, StateFile in, StateFile out) throws Fault {
    try {
      furnish(state, in);
    } catch (IOException e) {
      Progress.checkStop();
      throw noRoom(e);
    }
    try (Child child = Child.logged(command, folder, environment(), folder.resolve(LOG))) {
      int status = child.waitFor(program.limit);
      if (status != 0) {
        throw new Fault(Child.describe(status) + "." + hint(), false);
      }
    } catch (TimeoutException e) {
      String seconds = Text.number(program.limit.toMillis() / 1e3);
      throw new Fault("was killed after " + seconds + " s, its timeLimit(...).", false);
    }
    return sound(result(out));
  }

  private UncheckedIOException noRoom(IOException e) {
    return new UncheckedIOException(
        Text.format(
            "The folder of member %d cannot be made ready (%s): check its files, or choose a disk with room by workIn(...).",
            told.member(), e),
        e);
  }

  private void furnish(double[] state, StateFile in) throws IOException {
    for (Program.Extra extra : program.extras) {
      Path there = folder.resolve(extra.name());
      Files.createDirectories(there.getParent());
      switch (extra.way()) {
        case COPY -> Folders.copy(extra.file(), there);
        case LINK -> Files.createSymbolicLink(there, extra.file());
        case FILL ->
            Files.writeString(
                there, told.fillBytes(Program.text(extra.file())), StandardCharsets.ISO_8859_1);
      }
    }
    Path input = folder.resolve(program.input);
    Path output = folder.resolve(program.output);
    Files.createDirectories(input.getParent());
    Files.createDirectories(output.getParent());
    // A copied folder may hold an older one.
    Files.deleteIfExists(input);
    in.write(input, state);
    if (Files.exists(output)) {
      Files.setLastModifiedTime(output, UNTOUCHED);
    }
  }

  private Map<String, String> environment() {
    Map<String, String> all = new HashMap<>();
    // The members fill the cores already.
    all.put("OMP_NUM_THREADS", System.getenv().getOrDefault("OMP_NUM_THREADS", "1"));
    program.environment.forEach((name, value) -> all.put(name, told.fill(value)));
    return all;
  }

  /** The commonest slip: a script or a namelist that stayed in the notebook's folder. */
  private String hint() {
    return command.stream()
        .skip(1)
        .filter(word -> new File(word).isFile() && !Files.exists(folder.resolve(word)))
        .findFirst()
        .map(word -> " It runs in a folder without " + word + ": add that with copies(...).")
        .orElse("");
  }

  private double[] result(StateFile out) throws Fault {
    Path output = folder.resolve(program.output);
    try {
      if (!Files.isRegularFile(output)) {
        try (Stream<Path> entries = Files.list(folder)) {
          List<String> names = entries.map(file -> file.getFileName().toString()).sorted().toList();
          throw new Fault(
              "wrote no " + program.output + ". Its folder has " + Names.list(names) + ".", false);
        }
      }
      if (Files.getLastModifiedTime(output).equals(UNTOUCHED)) {
        throw new Fault("did not write " + program.output + ", which is as it was before.", false);
      }
      return out.read(output);
    } catch (IllegalArgumentException e) {
      throw new Fault("wrote a wrong " + program.output + ". " + e.getMessage(), false);
    } catch (IOException | UncheckedIOException e) {
      Progress.checkStop();
      throw new Fault("left " + program.output + " unreadable (" + e + ").", false);
    }
  }

  private double[] sound(double[] state) throws Fault {
    if (!DivergedException.hasDiverged(state)) {
      return state;
    }
    int bad = 0;
    while (!DivergedException.hasDiverged(new double[] {state[bad]})) {
      bad++;
    }
    String variable = program.space == null ? "" : " (" + program.space.variableOf(bad) + ")";
    throw new Fault(
        Text.format(
            "diverged: value %d%s of %s is %s. Try a shorter time step.",
            bad,
            variable,
            program.output,
            Double.isNaN(state[bad]) ? "NaN or missing" : state[bad]),
        true);
  }

  /** Keeps the folder, and returns the exception that leads the user to it. */
  RuntimeException report(Fault fault) {
    kept = true;
    String log = Child.tail(folder.resolve(LOG), LOG_LINES);
    String message =
        Text.format(
            "Member %d, from time %s to %s: %s %s\nThe command: %s\nIts folder is kept: %s\n%s",
            told.member(),
            shown(told.start()),
            shown(told.end()),
            Path.of(command.get(0)).getFileName(),
            fault.getMessage(),
            command,
            folder,
            log.isEmpty() ? "It printed nothing." : "The end of " + LOG + ":\n" + log);
    return fault.diverged ? new DivergedException(message) : new IllegalStateException(message);
  }

  private static String shown(double time) {
    return new BigDecimal(time).round(new MathContext(12)).stripTrailingZeros().toPlainString();
  }

  @Override
  public void close() {
    if (!kept) {
      Folders.remove(folder);
    }
  }
}
