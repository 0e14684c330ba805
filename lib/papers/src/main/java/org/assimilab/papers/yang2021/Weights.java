package org.assimilab.papers.yang2021;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.DataFolder;
import org.assimilab.nn.Autoencoder;

/**
 * A stored autoencoder, known by its content. A trial that holds one is another trial once the file
 * changes, so its stored result is not reused.
 *
 * @param file its name in {@code data/yang2021}
 * @param digest the first 16 hexadecimal digits of the file's SHA-256
 */
public record Weights(String file, String digest) implements Serializable {
  /** For a method without a stored network. */
  static final Weights NONE = new Weights("", "");

  /** This file of {@code data/yang2021}, as it is now. */
  public static Weights of(String file) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(path(file)));
      return new Weights(file, HexFormat.of().formatHex(hash, 0, 8));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + path(file) + ": check its permissions.", e);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java has SHA-256", e);
    }
  }

  /** Reads the autoencoder, and refuses a file that has changed. */
  public Autoencoder read() {
    requireUnchanged();
    return AutoencoderFiles.read(path(file));
  }

  void requireUnchanged() {
    if (!equals(NONE) && !equals(of(file))) {
      throw new IllegalStateException(
          "data/yang2021/"
              + file
              + " is not the file that these settings or results were made with: restore it, or"
              + " record them again as data/yang2021/results/README.md says.");
    }
  }

  private static Path path(String file) {
    return DataFolder.file("yang2021/" + file);
  }
}
