package org.assimilab.internal.code;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.assimilab.internal.DataRoot;

/** Hashes of whole jars and folders, which depend on their contents and not on their dates. */
final class Libraries {
  /** One class from each jar that takes part in the library's arithmetic. */
  private static final List<String> FOUNDATIONS =
      List.of(
          "org/assimilab/internal/code/Libraries",
          "org/ejml/data/Matrix",
          "org/ejml/dense/row/CommonOps_DDRM",
          "org/ejml/simple/SimpleMatrix",
          "smile/math/MathEx",
          "smile/regression/Regression",
          "org/jtransforms/fft/DoubleFFT_1D",
          "org/bytedeco/openblas/presets/openblas_nolapack");

  private static final Map<Path, String> CODE = new ConcurrentHashMap<>();
  private static final Map<String, Long> DATA = new ConcurrentHashMap<>();

  private Libraries() {}

  /** What every trial may use without naming it. */
  static List<Origin> foundations() {
    return FOUNDATIONS.stream()
        .flatMap(name -> ClassFiles.resolve(name, Libraries.class).stream())
        .map(Origin::of)
        .filter(origin -> origin.path() != null)
        .toList();
  }

  /** The files whose change would change {@link #hash}. */
  static List<Path> files(Path code) {
    return Files.isDirectory(code)
        ? under(code, name -> name.endsWith(".class"))
        : Collections.singletonList(code);
  }

  static String hash(Path code) {
    return CODE.computeIfAbsent(code, Libraries::ofContents);
  }

  private static String ofContents(Path code) {
    Map<String, Long> sums = new TreeMap<>();
    if (Files.isDirectory(code)) {
      files(code).forEach(file -> sums.put(name(code, file), checksum(file)));
      return Hash.of(sums.toString());
    }
    try (ZipFile jar = new ZipFile(code.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && !entry.getName().startsWith("META-INF/")) {
          sums.put(entry.getName(), entry.getCrc());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + code + ": restart the kernel.", e);
    }
    return Hash.of(sums.toString());
  }

  /** The weights and records that the papers' classes read, from a folder for each paper. */
  static String data() {
    Optional<Path> root =
        Optional.ofNullable(DataRoot.named()).map(Path::of).or(() -> DataRoot.nearest(""));
    if (root.isEmpty()) {
      return "";
    }
    Map<String, Long> sums = new TreeMap<>();
    Predicate<String> input = name -> !name.matches("checkpoints/.*|(.*/)?\\..*|.*\\.md");
    File[] papers = root.get().toFile().listFiles(file -> file.getName().matches("[a-z]+\\d{4}"));
    for (File paper : papers == null ? new File[0] : papers) {
      for (Path file : under(paper.toPath(), input)) {
        String stamp = file + " " + file.toFile().length() + " " + file.toFile().lastModified();
        sums.put(name(root.get(), file), DATA.computeIfAbsent(stamp, key -> checksum(file)));
      }
    }
    return Hash.of(sums.toString());
  }

  private static List<Path> under(Path root, Predicate<String> name) {
    try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> name.test(name(root, file)) && Files.isRegularFile(file))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + root + ": check its permissions.", e);
    }
  }

  private static String name(Path root, Path file) {
    return root.relativize(file).toString().replace('\\', '/');
  }

  private static long checksum(Path file) {
    try {
      CRC32 sum = new CRC32();
      sum.update(Files.readAllBytes(file));
      return sum.getValue();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + ": check its permissions.", e);
    }
  }
}
