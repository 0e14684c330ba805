package org.assimilab.papers.yang2021.training;

import java.util.Arrays;
import java.util.List;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.DataFolder;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTrainer;
import org.assimilab.nn.AutoencoderTraining.Report;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;

/**
 * The stored autoencoders. Most have a code of half a patch; the two tight ones compress as hard as
 * the paper's. {@code data/yang2021/README.md} compares them with the authors' networks.
 */
public enum Recipe {
  /** A variational autoencoder of the whole ring. */
  WHOLE("vae", 1),
  /** A variational autoencoder of 656 nodes. */
  QUARTER("vae", 4),
  /** A variational autoencoder of 328 nodes. */
  EIGHTH("vae", 8),
  /** A variational autoencoder of 164 nodes. */
  SIXTEENTH("vae", 16),
  /** A variational autoencoder of 82 nodes. */
  THIRTY_SECOND("vae", 32),
  /** A plain autoencoder of 328 nodes. */
  PLAIN("plain", 8),
  /** A variational autoencoder of 328 nodes with a code of 63 values, where the paper has 61. */
  TIGHT("tight-vae", 8),
  /** A plain autoencoder with the layers of {@link #TIGHT}. */
  TIGHT_PLAIN("tight-plain", 8);

  /** The steps for which the stored weights were trained. */
  public static final int STEPS = 50_000;

  /** The steps after which the weights are also kept, for Figure 10. */
  public static final List<Integer> STAGES = List.of(128, 256, 512, 3000);

  /** A step reads as many nodes as this many whole states have. */
  static final int STATES_A_STEP = 2;

  private record Layers(int stride, int channels, int latentChannels, double rate) {}

  private static final Layers ROOMY_CODE = new Layers(4, 32, 2, 0.008);
  private static final Layers TIGHT_CODE = new Layers(16, 64, 3, 0.004);
  private static final int HIDDEN_LAYERS = 3;

  private final String kind;
  private final int patches;

  Recipe(String kind, int patches) {
    this.kind = kind;
    this.patches = patches;
  }

  /** The recipe of this {@link #stem}. */
  public static Recipe of(String stem) {
    List<String> stems = Arrays.stream(values()).map(Recipe::stem).toList();
    if (!stems.contains(stem)) {
      throw new IllegalArgumentException(
          "No autoencoder is named '" + stem + "': use one of " + stems + ".");
    }
    return values()[stems.indexOf(stem)];
  }

  /** The start of its files' names, such as {@code vae-8}. */
  public String stem() {
    return kind + "-" + patches;
  }

  /** The number of nodes that it reads. */
  public int patchSize() {
    return Snapshots.MODEL.size() / patches;
  }

  /** The name of its weights within {@code data/yang2021}. */
  public String file() {
    return stem() + ".safetensors";
  }

  /** The names of its weights at the {@link #STAGES}, the earliest first. */
  public List<String> stageFiles() {
    return STAGES.stream().map(this::stageFile).toList();
  }

  String stageFile(int step) {
    return "stages/" + stem() + "-step-" + step + ".safetensors";
  }

  String curveFile() {
    return "curves/" + stem() + ".csv";
  }

  /** The stored autoencoder. */
  public Autoencoder stored() {
    return read(file());
  }

  /** The stored autoencoder at each of the {@link #STAGES}. */
  public List<Autoencoder> storedStages() {
    return stageFiles().stream().map(Recipe::read).toList();
  }

  /** The stored learning curve, for Figure 6. */
  public List<Report> storedCurve() {
    return CurveFile.read(DataFolder.file("yang2021/" + curveFile()));
  }

  private static Autoencoder read(String name) {
    return AutoencoderFiles.read(DataFolder.file("yang2021/" + name));
  }

  /** The untrained autoencoder, standardised by these states. */
  public Autoencoder start(double[][] states) {
    Padding padding = this == WHOLE ? Padding.CIRCULAR : Padding.ZERO;
    int stride = layers().stride();
    int channels = layers().channels();
    int latentChannels = layers().latentChannels();
    int cells = (patchSize() - 1) / stride + 1;
    Architecture encoder =
        Network.input(1, patchSize()).convolution(channels, 2 * stride, stride, padding).elu();
    Architecture decoder =
        Network.input(latentChannels, cells).convolution(channels, 3, padding).elu();
    for (int i = 0; i < HIDDEN_LAYERS; i++) {
      encoder = encoder.convolution(channels, 3, padding).elu();
      decoder = decoder.convolution(channels, 3, padding).elu();
    }
    encoder = encoder.convolution((isPlain() ? 1 : 2) * latentChannels, 3, padding);
    decoder = decoder.transposedConvolution(1, 2 * stride, stride, padding);
    if (decoder.outputSize() > patchSize()) {
      decoder = decoder.trim(patchSize());
    }
    Network first = encoder.initialise(1);
    Network second = decoder.initialise(2);
    return (isPlain() ? Autoencoder.plain(first, second) : Autoencoder.variational(first, second))
        .standardise(states);
  }

  boolean isPlain() {
    return this == PLAIN || this == TIGHT_PLAIN;
  }

  private Layers layers() {
    return this == TIGHT || this == TIGHT_PLAIN ? TIGHT_CODE : ROOMY_CODE;
  }

  /** The settings of a training of this length. */
  public AutoencoderTrainer trainer(int steps) {
    return AutoencoderTrainer.ofSteps(steps)
        .batchSize(STATES_A_STEP * patches)
        .rate(layers().rate())
        .reportEvery(1000)
        .seed(2021);
  }
}
