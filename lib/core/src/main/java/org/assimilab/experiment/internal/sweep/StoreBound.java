package org.assimilab.experiment.internal.sweep;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;

/** Keeps a store under its size by removing the trials that have gone unused for longest. */
public final class StoreBound {
  private static final long USUAL_LIMIT = 1L << 30;

  /** What even the smallest file takes of a disk. */
  private static final long BLOCK = 4096;

  private static final byte[] OPENING =
      ("{\"format\":\"" + TrialStore.FORMAT + "\"").getBytes(StandardCharsets.UTF_8);
  private static final Map<Path, StoreBound> KNOWN = new ConcurrentHashMap<>();

  private record Stored(File file, long size, long used) {}

  private final File folder;

  /** Bytes that may be added before the folder is measured again; other kernels write too. */
  private long allowance;

  private StoreBound(Path folder) {
    this.folder = folder.toFile();
  }

  static StoreBound of(Path folder) {
    return KNOWN.computeIfAbsent(folder.toAbsolutePath(), StoreBound::new);
  }

  /** In bytes, from a size such as {@code 500m} or {@code 2g}; 1 GB from no text. */
  public static long limit(String text) {
    if (text.isEmpty()) {
      return USUAL_LIMIT;
    }
    String size = text.toLowerCase(Locale.ROOT);
    Checks.require(
        size.matches("[1-9][0-9]{0,5}[kmg]"),
        "ASSIMILAB_STORE_LIMIT is '%s': set it to a size such as 500m or 2g.",
        text);
    int last = size.length() - 1;
    return Long.parseLong(size.substring(0, last)) << 10 * (1 + "kmg".indexOf(size.charAt(last)));
  }

  synchronized void added(long bytes, long limit) {
    allowance -= onDisk(bytes);
    if (allowance >= 0) {
      return;
    }
    List<Stored> trials = trials();
    long total = trials.stream().mapToLong(Stored::size).sum();
    // Making some room at once spares a look at the folder after every trial.
    long wanted = total > limit ? limit - limit / 5 : limit;
    for (Stored trial : trials) {
      if (total > wanted && isOurs(trial.file) && trial.file.delete()) {
        total -= trial.size;
      }
    }
    allowance = Math.min(limit - total, limit / 10);
  }

  /** The longest unused first. */
  private List<Stored> trials() {
    return inside(folder)
        .flatMap(StoreBound::inside)
        .filter(file -> file.getName().matches("[0-9a-f]{32}\\.json"))
        .map(file -> new Stored(file, onDisk(file.length()), file.lastModified()))
        .sorted(Comparator.comparingLong(Stored::used))
        .toList();
  }

  private static Stream<File> inside(File folder) {
    return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
  }

  private static long onDisk(long bytes) {
    return (bytes + BLOCK - 1) / BLOCK * BLOCK;
  }

  /** A store may be any folder, with the user's own files in it. */
  private static boolean isOurs(File file) {
    try (InputStream in = new FileInputStream(file)) {
      return Arrays.equals(in.readNBytes(OPENING.length), OPENING);
    } catch (IOException e) {
      return false;
    }
  }
}
