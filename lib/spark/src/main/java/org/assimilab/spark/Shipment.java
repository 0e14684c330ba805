package org.assimilab.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.Checks;

/**
 * What executors need from the driver. Two are equal only if no file has changed between them.
 *
 * @param code jars, and folders of classes
 * @param data the data folder, or null
 * @param stamps the name, size and date of every file
 */
record Shipment(List<Path> code, Path data, List<String> stamps) {
  /** The name under which an executor finds the data folder. */
  static final String DATA = "assimilab-data";

  private static final long MOST_DATA_BYTES = 2_000_000_000L;

  /** The trials' code, every jar on the class path but Spark's own, and {@code ASSIMILAB_DATA}. */
  static Shipment ofThisProgram(Set<Path> trialCode) {
    Path spark = location(SparkContext.class).getParent();
    Set<Path> code = new LinkedHashSet<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path path = real(Path.of(entry));
      if (Files.isRegularFile(path) && !path.getParent().equals(spark)) {
        code.add(path);
      }
    }
    code.addAll(List.of(location(Trial.class), location(Shipment.class)));
    new TreeSet<>(trialCode).forEach(path -> code.add(real(path)));
    String data = System.getenv("ASSIMILAB_DATA");
    return of(List.copyOf(code), data == null || data.isBlank() ? null : Path.of(data));
  }

  static Shipment of(List<Path> code, Path data) {
    List<Path> files = new ArrayList<>(data == null ? List.of() : files(data));
    long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
    Checks.require(
        bytes <= MOST_DATA_BYTES,
        "%s holds %d MB, past the 2000 MB that Spark is sent: move large files out of it.",
        data,
        bytes / 1_000_000);
    Path sent = files.isEmpty() ? null : data;
    code.forEach(path -> files.addAll(files(path)));
    return new Shipment(code, sent, files.stream().map(Shipment::stamp).toList());
  }

  boolean hasData() {
    return data != null;
  }

  void send(JavaSparkContext context) throws IOException {
    // Spark removes this folder when the application ends.
    Path outgoing = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "outgoing");
    for (int i = 0; i < code.size(); i++) {
      Path path = code.get(i);
      Path jar =
          Files.isDirectory(path) ? zip(path, outgoing.resolve("classes-" + i + ".jar")) : path;
      context.addJar(jar.toUri().toString());
    }
    if (hasData() && !context.isLocal()) {
      context.sc().addArchive(zip(data, outgoing.resolve("data.zip")).toUri() + "#" + DATA);
    }
  }

  static Path zip(Path folder, Path archive) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Path file : files(folder)) {
        zip.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, zip);
      }
    }
    return archive;
  }

  /** Less the hidden ones, which include those that are still being written. */
  private static List<Path> files(Path root) {
    if (!Files.exists(root)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> Files.isRegularFile(path) && !path.toFile().getName().startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + root + ": check its permissions.", e);
    }
  }

  private static String stamp(Path file) {
    return file + " " + file.toFile().length() + " " + file.toFile().lastModified();
  }

  private static Path location(Class<?> type) {
    try {
      return real(Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Cannot find the jar of " + type, e);
    }
  }

  /** Spark refuses one jar under two paths. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path; // a class path may name what is not there
    }
  }
}
