package org.assimilab.papers.yang2021.training;

import java.util.List;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.DataFolder;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;

/**
 * The autoencoders of Yang and Grooms (2021), with the layers of their Appendix A. Each is named by
 * its patch and its decoder. {@code data/yang2021/README.md} says how they were trained.
 */
public enum PaperNetwork {
  /** The whole ring, with Decoder 1. It has 26 million weights, so only its start is stored. */
  WHOLE_1(1, Layers.DECODER_1),
  /** Patches of 656 nodes, with Decoder 1. */
  QUARTER_1(4, Layers.DECODER_1),
  /** Patches of 328 nodes, with Decoder 1. */
  EIGHTH_1(8, Layers.DECODER_1),
  /** Patches of 164 nodes, with Decoder 1. */
  SIXTEENTH_1(16, Layers.DECODER_1),
  /** Patches of 82 nodes, with Decoder 2. */
  THIRTY_SECOND_2(32, Layers.DECODER_2),
  /** Patches of 656 nodes, with Decoder 3. */
  QUARTER_3(4, Layers.DECODER_3),
  /** Patches of 328 nodes, with Decoder 3. */
  EIGHTH_3(8, Layers.DECODER_3),
  /** Patches of 164 nodes, with Decoder 3. */
  SIXTEENTH_3(16, Layers.DECODER_3),
  /** Patches of 82 nodes, with Decoder 4. */
  THIRTY_SECOND_4(32, Layers.DECODER_4),
  /** The plain autoencoder of section 4.2: patches of 328 nodes, with Decoder 3. */
  PLAIN_3(8, Layers.DECODER_3);

  /** The four patch sizes of Figures 6 to 8 and 10, the largest first. */
  public static final List<PaperNetwork> DECODERS_1_AND_2 =
      List.of(QUARTER_1, EIGHTH_1, SIXTEENTH_1, THIRTY_SECOND_2);

  final Layers layers;
  private final int patches;

  PaperNetwork(int patches, Layers layers) {
    this.patches = patches;
    this.layers = layers;
  }

  /** The number of patches on the ring. */
  public int patches() {
    return patches;
  }

  /** The number of nodes that it reads. */
  public int patchSize() {
    return Snapshots.MODEL.size() / patches;
  }

  /** The untrained network, with Glorot's random weights, standardised by these states. */
  public Autoencoder start(double[][] states, long seed) {
    int latents = patchSize() * TiedNetwork.GROUP_VALUES / TiedNetwork.GROUP_NODES;
    int positions = patchSize() / layers.pooling();
    Architecture front =
        Network.input(latents)
            .dense(Layers.CHANNELS * positions)
            .reshape(Layers.CHANNELS, positions);
    Network decoder = layers.decoderBack(front).initialise(seed + 1);
    Architecture encoder = layers.encoderFront(patchSize());
    return (this == PLAIN_3
            ? Autoencoder.plain(encoder.dense(latents).initialise(seed), decoder)
            : Autoencoder.variational(
                Layers.quietEncoder(encoder.dense(2 * latents), latents, seed), decoder))
        .standardise(states);
  }

  /** The trained network. For the whole ring it is the start, whose dense layers are still tied. */
  public Autoencoder stored() {
    return AutoencoderFiles.read(DataFolder.file("yang2021/" + file()));
  }

  String stem() {
    return (this == PLAIN_3 ? "plain-" : "vae-") + patches + "-decoder-" + layers.number();
  }

  String file() {
    return "published/" + stem() + (this == WHOLE_1 ? "-tied" : "") + ".safetensors";
  }

  @Override
  public String toString() {
    String patch = this == WHOLE_1 ? "Whole ring" : "1/" + patches;
    return patch + (this == PLAIN_3 ? ", plain" : ", Decoder " + layers.number());
  }
}
