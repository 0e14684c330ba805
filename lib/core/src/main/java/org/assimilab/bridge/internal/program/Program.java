package org.assimilab.bridge.internal.program;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assimilab.bridge.internal.program.StateFile.Format;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/** The settings of a {@code ProgramModel}, which changes them only in a copy of its own. */
public final class Program {
  /** How a file of the user's gets into each member's folder. */
  public enum Way {
    COPY,
    LINK,
    FILL
  }

  /** Such a file, with its name there. */
  public record Extra(Path file, String name, Way way) {}

  public final List<String> command;
  public final int size;
  public final double timeStep;
  public final List<Extra> extras = new ArrayList<>();
  public final Map<String, String> environment = new TreeMap<>();
  public final Map<String, String> values = new TreeMap<>();
  public List<String> variables = List.of();

  /** 0 for one a core. */
  public int atOnce;

  // Each of these is null until it is set.
  public Space space;
  public String input;
  public Path template;
  public String output;
  public Duration limit;
  public Path workspace;

  /** The program, and the files that its arguments name by their full paths. */
  private final List<Path> commanded;

  ProgramFiles files;

  /** For a command whose first word is the program's full path. */
  public Program(List<String> command, int size, double timeStep) {
    this(
        command,
        command.stream()
            .map(File::new)
            .filter(file -> file.isAbsolute() && file.isFile())
            .map(File::toPath)
            .toList(),
        size,
        timeStep);
  }

  private Program(List<String> command, List<Path> commanded, int size, double timeStep) {
    this.commanded = commanded;
    this.command = List.copyOf(command);
    this.size = Checks.atLeast("The size", size, 1);
    this.timeStep = Checks.positive("The time step", timeStep);
  }

  /** A copy to change. */
  public Program copy() {
    Program copy = new Program(command, commanded, size, timeStep);
    copy.values.putAll(values);
    copy.extras.addAll(extras);
    copy.environment.putAll(environment);
    copy.variables = variables;
    copy.atOnce = atOnce;
    copy.space = space;
    copy.input = input;
    copy.template = template;
    copy.output = output;
    copy.limit = limit;
    copy.workspace = workspace;
    return copy;
  }

  /** Ends the changes to a copy. */
  public Program finished() {
    check();
    List<Path> all = new ArrayList<>(commanded);
    Stream.ofNullable(template).forEach(all::add);
    extras.forEach(extra -> all.add(extra.file));
    files = new ProgramFiles(List.copyOf(all), null);
    return this;
  }

  private void check() {
    for (String name : values.keySet()) {
      Checks.require(
          name.matches("\\w+") && !Placeholders.NAMES.contains(name),
          "\"%s\" cannot name a placeholder: give one word that is none of %s.",
          name,
          Placeholders.NAMES);
    }
    List<String> names = new ArrayList<>(extras.stream().map(Extra::name).toList());
    names.add(Launch.LOG);
    Stream.ofNullable(input).forEach(names::add);
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      Checks.require(
          seen.add(name),
          "Two files in a member's folder would be named %s: give each once, and a restart file to update as reads(name, template).",
          name);
    }
    Checks.require(!Launch.LOG.equals(output), "%s is the log: choose another name.", output);
    for (Extra extra : extras) {
      for (String name : Stream.of(input, output).filter(name -> name != null).toList()) {
        Checks.require(
            extra.way != Way.LINK || !Path.of(name).startsWith(extra.name),
            "All members would write %s through the link to %s: use copies(...) for that.",
            name,
            extra.file);
      }
    }
    Checks.require(
        template == null || Format.of(input) != Format.TEXT,
        "%s is text, which has no template: name a .nc or .npy file, or put the other values in a file for fills(...).",
        input);
    Checks.require(
        space == null || variables.isEmpty() || variables.size() == space.variables().size(),
        "The variables are %s: give one for each of the space's, %s.",
        variables,
        space == null ? "" : space.variables());
  }

  /** Whether the program is told the time. */
  public boolean isToldTheTime() {
    return Placeholders.giveTime(placeholders());
  }

  Set<String> placeholders() {
    Set<String> names = new HashSet<>();
    command.forEach(word -> names.addAll(Placeholders.in(word)));
    environment.values().forEach(value -> names.addAll(Placeholders.in(value)));
    extras.stream()
        .filter(extra -> extra.way == Way.FILL)
        .forEach(extra -> names.addAll(Placeholders.in(text(extra.file))));
    for (String name : names) {
      Checks.require(
          Placeholders.NAMES.contains(name) || values.containsKey(name),
          "The placeholder {{%s}} has no value: use one of %s, or give it one by with(name, value).",
          name,
          Placeholders.NAMES);
    }
    for (String name : values.keySet()) {
      Checks.require(
          names.contains(name),
          "The value of %s would not reach the program: write {{%<s}} in an argument, or in a file for fills(...).",
          name);
    }
    return names;
  }

  /** One character a byte, so that any encoding is written back as it was. */
  static String text(Path file) {
    try {
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " (" + e + ").", e);
    }
  }

  /** The format of a file of this name. The template serves all files of its own format. */
  StateFile format(String name) {
    Format format = Format.of(name);
    Path like = template != null && Format.of(input) == format ? template : null;
    try {
      return StateFile.of(format, size, space, variables, like);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + like + " (" + e + ").", e);
    } catch (IllegalArgumentException e) {
      throw like == null ? e : named(like, e);
    }
  }

  /** The state in a file. */
  public double[] stateIn(Path file) {
    StateFile format = format(String.valueOf(file.getFileName()));
    try {
      return Checks.finite("Its state", format.read(file));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " (" + e + ").", e);
    } catch (IllegalArgumentException e) {
      throw named(file, e);
    }
  }

  private static IllegalArgumentException named(Path file, IllegalArgumentException refusal) {
    return new IllegalArgumentException(file + ": " + refusal.getMessage(), refusal.getCause());
  }
}
