package org.assimilab.bridge;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.assimilab.bridge.internal.Child;
import org.assimilab.bridge.internal.program.Program;
import org.assimilab.bridge.internal.program.Program.Extra;
import org.assimilab.bridge.internal.program.Program.Way;
import org.assimilab.bridge.internal.program.ProgramStepper;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.NumberText;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.space.Space;

/**
 * A model that is a program, in any language: it reads a state from one file, and writes a later
 * one.
 *
 * <pre>{@code
 * ProgramModel.of(List.of("./ocean", "--steps", "{{steps}}"), space, 600)
 *     .reads("restart.nc", Path.of("spun-up.nc")).writes("final.nc")
 *     .fills(Path.of("namelist"))
 * }</pre>
 *
 * <p>Each start is for one member, in a new folder, and as many run at once as there are cores.
 * Arguments reach the program as they are, with no shell between. In them, in {@link #fills filled}
 * files and in the {@link #environment}, these are replaced:
 *
 * <ul>
 *   <li>{@code {{start}}} and {@code {{end}}}: the two states' times, in model time units
 *   <li>{@code {{duration}}}, {@code {{steps}}} and {@code {{dt}}}: how far to go
 *   <li>{@code {{member}}}: the member's number, from 0. A lone state is member 0
 *   <li>any other name that is given a value by {@link #with(String, double)}
 * </ul>
 *
 * <p>A program that is told the end, the duration or the steps starts once for a whole interval.
 * Any other must take one step. If it fails, the exception names the member and the time, and that
 * folder is kept. A NaN is a {@link org.assimilab.model.DivergedException}.
 */
public final class ProgramModel implements Model {
  private final Program program;

  private ProgramModel(Program program) {
    this.program = program.finished();
  }

  /**
   * A program whose state has this many values. It needs {@link #reads} and {@link #writes}.
   *
   * @param command the program, as a path or a name on the PATH, and then each argument
   * @param timeStep the length of one step, in model time units
   */
  public static ProgramModel of(List<String> command, int size, double timeStep) {
    Checks.require(!command.isEmpty(), "The command is empty: give a program and its arguments.");
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, Child.find(command.get(0), Map.of()).toString());
    return new ProgramModel(new Program(resolved, size, timeStep));
  }

  /** The same for a state on a space, which gives a NetCDF file's variables and their shapes. */
  public static ProgramModel of(List<String> command, Space space, double timeStep) {
    return of(command, space.size(), timeStep).changed(copy -> copy.space = space);
  }

  private ProgramModel changed(Consumer<Program> change) {
    Program copy = program.copy();
    change.accept(copy);
    return new ProgramModel(copy);
  }

  /**
   * The file in which the program finds the state. It is NetCDF if its name ends in .nc, .nc4 or
   * .cdf, NumPy's if in .npy, and otherwise text with one value a line.
   */
  public ProgramModel reads(String name) {
    return changed(
        copy -> {
          copy.input = inFolder(name);
          copy.template = null;
        });
  }

  /** The same, as a copy of a NetCDF or .npy file in which only the state's values are replaced. */
  public ProgramModel reads(String name, Path template) {
    return changed(
        copy -> {
          copy.input = inFolder(name);
          copy.template = existing(template);
        });
  }

  /** The file in which the program leaves the new state. It may be the one that it reads. */
  public ProgramModel writes(String name) {
    return changed(copy -> copy.output = inFolder(name));
  }

  /**
   * The state's variables in NetCDF: one for each of the space's, whose names are the default.
   * Without a space they are arrays of the template, of any shapes, one after another.
   */
  public ProgramModel variables(String... names) {
    List<String> all = List.of(names);
    Checks.require(
        Set.copyOf(all).size() == all.size(), "The variables are %s: name each once.", all);
    return changed(copy -> copy.variables = all);
  }

  /** Copies these files or folders into each member's folder. */
  public ProgramModel copies(Path... files) {
    return withExtras(Way.COPY, files);
  }

  /** As {@link #copies}, by symbolic links, for large files that the program only reads. */
  public ProgramModel links(Path... files) {
    return withExtras(Way.LINK, files);
  }

  /** As {@link #copies}, for text such as a namelist, whose placeholders are replaced. */
  public ProgramModel fills(Path... files) {
    return withExtras(Way.FILL, files);
  }

  private ProgramModel withExtras(Way way, Path[] files) {
    return changed(
        copy -> {
          for (Path file : files) {
            Path found = existing(file);
            copy.extras.add(new Extra(found, inFolder(String.valueOf(found.getFileName())), way));
          }
        });
  }

  /** Gives a placeholder of your own a value: {@code with("forcing", 8)} fills in {{forcing}}. */
  public ProgramModel with(String name, double value) {
    return with(name, NumberText.write(Checks.finite(name, value)));
  }

  /** The same for text. */
  public ProgramModel with(String name, String value) {
    return changed(copy -> copy.values.put(name, Objects.requireNonNull(value)));
  }

  /** Sets a variable of the program's environment. OMP_NUM_THREADS is 1 unless it is set. */
  public ProgramModel environment(String name, String value) {
    Checks.require(name.matches("[^=\\x00]+"), "\"%s\" is no name for a variable.", name);
    return changed(copy -> copy.environment.put(name, Objects.requireNonNull(value)));
  }

  /** Ends the run with an error if one start takes longer. By default there is no limit. */
  public ProgramModel timeLimit(Duration limit) {
    Checks.require(
        limit.compareTo(Duration.ZERO) > 0, "The time limit is %s: give one above 0.", limit);
    return changed(copy -> copy.limit = limit);
  }

  /** Runs this many members at once, in place of one a core, as for a program that uses MPI. */
  public ProgramModel atOnce(int members) {
    return changed(
        copy -> copy.atOnce = Checks.atLeast("The number of members at once", members, 1));
  }

  /** Makes the members' folders under this one, in place of the system's temporary folder. */
  public ProgramModel workIn(Path folder) {
    return changed(copy -> copy.workspace = folder.toAbsolutePath());
  }

  /** The state in a file such as the program writes: the template, say, to start a truth from. */
  public double[] stateIn(Path file) {
    return program.stateIn(existing(file));
  }

  private static Path existing(Path file) {
    Checks.require(Files.exists(file), "There is no file %s.", file.toAbsolutePath());
    return file.toAbsolutePath().normalize();
  }

  private static String inFolder(String name) {
    Path path = Path.of(name).normalize();
    Checks.require(
        path.getRoot() == null && !path.startsWith("..") && !path.toString().isEmpty(),
        "\"%s\" is not in a member's own folder: give a name such as \"restart.nc\".",
        name);
    Checks.require(
        !name.contains("{{"), "\"%s\" has a placeholder: give a file's fixed name.", name);
    return path.toString();
  }

  @Override
  public int size() {
    return program.size;
  }

  @Override
  public double timeStep() {
    return program.timeStep;
  }

  @Override
  public Optional<Space> space() {
    return Optional.ofNullable(program.space);
  }

  @Override
  public boolean dependsOnTime() {
    return program.isToldTheTime();
  }

  @Override
  public boolean placesItsMembers() {
    return true;
  }

  @Override
  public Stepper stepper() {
    return new ProgramStepper(program);
  }

  @Override
  public String toString() {
    return "the program " + Path.of(program.command.get(0)).getFileName();
  }
}
