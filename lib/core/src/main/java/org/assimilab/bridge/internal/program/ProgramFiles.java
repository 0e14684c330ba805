package org.assimilab.bridge.internal.program;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.code.Hash;
import org.assimilab.internal.code.Live;
import org.assimilab.progress.Progress;

/**
 * A program and its inputs, for which their contents stand in every key. They may be large and need
 * libraries, so only their hashes travel, and another machine must have the same files.
 *
 * @param atHome the hashes on the machine that sent this; null there
 */
record ProgramFiles(List<Path> paths, List<String> atHome) implements Live {
  private record Known(List<Object> stamp, String hash) {}

  private static final String ABSENT = "absent";
  private static final int BLOCK = 1 << 20;

  /** A file this young could change again without a new date, on a disk with a coarse clock. */
  private static final long SETTLED_MILLIS = 2000;

  private static final Map<Path, Known> KNOWN = new ConcurrentHashMap<>();

  @Override
  public String fingerprint() {
    return Hash.of((atHome != null ? atHome : hashes()).toString());
  }

  @Override
  public Live frozen() {
    return atHome != null ? this : new ProgramFiles(paths, hashes());
  }

  /** The hashes at the start of a run, for which every file must be there. */
  List<String> open() {
    List<String> now = hashes();
    for (int k = 0; k < now.size(); k++) {
      boolean absent = now.get(k).equals(ABSENT);
      Checks.require(atHome != null || !absent, "There is no longer a file %s.", paths.get(k));
      Checks.require(
          atHome == null || atHome.get(k).equals(now.get(k)),
          "%s %s: each worker needs the program and its files as they are on the driver, at the same paths.",
          paths.get(k),
          absent ? "is not on this worker" : "is another file on this worker");
    }
    return now;
  }

  /** Throws unless the files are still as they were. */
  void require(List<String> hashes) {
    List<String> now = hashes();
    for (int k = 0; k < now.size(); k++) {
      if (!now.get(k).equals(hashes.get(k))) {
        throw new IllegalStateException(
            paths.get(k)
                + " changed during the run, which would mix two models: run it again, and let the"
                + " program write only in its own folder.");
      }
    }
  }

  private List<String> hashes() {
    return paths.stream().map(ProgramFiles::hash).toList();
  }

  private static String hash(Path path) {
    try {
      if (!Files.isDirectory(path)) {
        return Files.exists(path) ? ofFile(path) : ABSENT;
      }
      Hash hash = new Hash();
      try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
          hash.add(path.relativize(file), ofFile(file));
        }
      }
      return hash.finish();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + path + " (" + e + ").", e);
    }
  }

  private static String ofFile(Path file) throws IOException {
    var about = Files.readAttributes(file, BasicFileAttributes.class);
    List<Object> stamp = List.of(about.size(), about.lastModifiedTime(), "" + about.fileKey());
    Known known = KNOWN.get(file);
    if (known != null && known.stamp.equals(stamp)) {
      return known.hash;
    }
    long age = System.currentTimeMillis() - about.lastModifiedTime().toMillis();
    Hash parts = new Hash();
    try (InputStream in = Files.newInputStream(file)) {
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        parts.bytes(block);
        Progress.checkStop();
      }
    }
    String hash = parts.finish();
    if (Math.abs(age) > SETTLED_MILLIS) {
      KNOWN.put(file, new Known(stamp, hash));
    }
    return hash;
  }
}
