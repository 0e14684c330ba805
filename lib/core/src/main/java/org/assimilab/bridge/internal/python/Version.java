package org.assimilab.bridge.internal.python;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SortedMap;
import org.assimilab.internal.code.Hash;

/**
 * A user's files as they were at one moment, by their names from the main file's folder.
 *
 * @param python the interpreter, as it was named where the files were read
 * @param isChosen whether a setting named it, which then holds on every machine
 */
public record Version(
    Path folder,
    String main,
    SortedMap<String, byte[]> files,
    String python,
    boolean isChosen,
    String hash) {

  static Version of(Path file, SortedMap<String, byte[]> files, String chosen) {
    String main = file.getFileName().toString();
    String python = chosen == null ? Interpreter.usual() : chosen;
    Hash hash = new Hash().add(python, main);
    files.forEach((name, bytes) -> hash.add(name).bytes(bytes));
    return new Version(file.getParent(), main, files, python, chosen != null, hash.finish());
  }

  static boolean isModule(String name) {
    return name.endsWith(".py");
  }

  /** Whether the folder can serve. Modules run from memory, so they need only be found there. */
  boolean isInPlace() {
    try {
      for (var file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        if (!Files.isRegularFile(path)
            || !isModule(file.getKey())
                && !Arrays.equals(Files.readAllBytes(path), file.getValue())) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes the files under an empty folder, and returns the main file's folder in there. */
  Path copyInto(Path root) throws IOException {
    Path home = root;
    for (Path up = Path.of(".."); startsAny(up); up = up.resolve("..")) {
      home = home.resolve("_");
    }
    for (var file : files.entrySet()) {
      Path path = home.resolve(file.getKey()).normalize();
      Files.createDirectories(path.getParent());
      Files.write(path, file.getValue());
    }
    return Files.createDirectories(home);
  }

  private boolean startsAny(Path start) {
    return files.keySet().stream().anyMatch(name -> Path.of(name).startsWith(start));
  }
}
