package org.assimilab.bridge.internal.python;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.code.Live;
import org.assimilab.progress.Resources;

/** Where a function's files are, and which Python runs them. It sees their edits. */
public final class Sources implements Live {
  /** The Python is null for the usual one. */
  private record Names(Path file, List<Path> others, String python) {}

  private final Names names;

  /** Null where the files are. */
  private final Version carried;

  private transient volatile Reading latest;

  private Sources(Names names, Version carried) {
    this.names = names;
    this.carried = carried;
  }

  /** A file, with the modules beside it that it imports. */
  public static Sources of(Path file) {
    Checks.require(
        Files.isRegularFile(file), "There is no file %s: check its name.", file.toAbsolutePath());
    return new Sources(new Names(file.toAbsolutePath().normalize(), List.of(), null), null);
  }

  /** With these files or folders too. */
  public Sources and(Path... files) {
    List<Path> all = new ArrayList<>(names.others);
    for (Path file : files) {
      Checks.require(
          Files.exists(file), "There is no file %s: check its name.", file.toAbsolutePath());
      all.add(file.toAbsolutePath().normalize());
    }
    return new Sources(new Names(names.file, List.copyOf(all), names.python), null);
  }

  /** For this interpreter. */
  public Sources runBy(Path python) {
    String name = (python.getParent() == null ? python : python.toAbsolutePath()).toString();
    return new Sources(
        new Names(names.file, names.others, name),
        carried == null ? null : Version.of(names.file, carried.files(), name));
  }

  /** The main file. */
  public Path file() {
    return names.file;
  }

  /** The files as they are now or, within a run, as that run first saw them. */
  public Version version() {
    return carried != null ? carried : Resources.fixed(names, Version.class, this::read);
  }

  private Version read() {
    Reading last = latest;
    if (last == null || last.mayBeStale()) {
      last = new Reading(names.file, names.others, names.python);
      latest = last;
    }
    return last.version;
  }

  @Override
  public String fingerprint() {
    return version().hash();
  }

  @Override
  public Sources frozen() {
    return carried != null ? this : new Sources(names, version());
  }
}
