package org.assimilab.io;

import java.nio.file.Path;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;

/** Autoencoders as {@link Safetensors} files: two networks, as {@link NetworkFiles} stores one. */
public final class AutoencoderFiles {
  private static final String KIND = "autoencoder";
  private static final String NOISE = "noise.factor";

  private AutoencoderFiles() {}

  /**
   * Writes both networks and any factor of the latent noise, whole or not at all. It replaces only
   * a file that assimilab saved.
   */
  public static void write(Autoencoder autoencoder, Path file) {
    write(autoencoder, file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(Autoencoder, Path)}, and says what may be replaced. */
  public static void write(Autoencoder autoencoder, Path file, Overwrite overwrite) {
    put(Safetensors.of(KIND, version(autoencoder)), autoencoder).write(file, overwrite);
  }

  static Safetensors put(Safetensors content, Autoencoder autoencoder) {
    NetworkFiles.put(content, "encoder.", autoencoder.encoder());
    NetworkFiles.put(content, "decoder.", autoencoder.decoder());
    double[][] factor = autoencoder.noiseFactor();
    if (factor.length > 0) {
      content.put(NOISE, factor);
    }
    return content;
  }

  static int version(Autoencoder autoencoder) {
    return Math.max(
        NetworkFiles.version(autoencoder.encoder()), NetworkFiles.version(autoencoder.decoder()));
  }

  /** Reads an autoencoder equal to the one written. A damaged, foreign or newer file is refused. */
  public static Autoencoder read(Path file) {
    return read(Safetensors.read(file, KIND, NetworkFiles.VERSION));
  }

  static Autoencoder read(Safetensors content) {
    Network encoder = NetworkFiles.read(content, "encoder.");
    Network decoder = NetworkFiles.read(content, "decoder.");
    double[][] factor = content.names().contains(NOISE) ? content.matrix(NOISE) : null;
    return NetworkFiles.checked(
        content,
        () -> {
          Autoencoder joined =
              encoder.outputSize() == decoder.inputSize()
                  ? Autoencoder.plain(encoder, decoder)
                  : Autoencoder.variational(encoder, decoder);
          return factor == null ? joined : joined.noiseFactor(factor);
        });
  }
}
