package org.assimilab.papers.yang2021;

import java.util.List;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.papers.yang2021.training.Recipe;

/** The methods that are compared, with the paper's scores. NaN stands for none published. */
public enum Scheme {
  /** The serial square-root filter, which forecasts every member. */
  ESRF("ESRF", null, 1.35, Double.NaN),
  /** EnOI on fixed states of the catalogue. */
  ENOI("EnOI", null, 2.27, Double.NaN),
  /** EnOI on the forecast's nearest neighbours in the catalogue. */
  ANENOI("AnEnOI", null, 2.01, Double.NaN),
  /** A variational autoencoder of the whole state. */
  WHOLE("cAnEnOI", Recipe.WHOLE, 1.30, 1.26),
  /** A variational autoencoder of patches of 656 nodes. */
  QUARTER("Patches of 1/4", Recipe.QUARTER, 0.88, 1.03),
  /** A variational autoencoder of patches of 328 nodes. */
  EIGHTH("Patches of 1/8", Recipe.EIGHTH, 0.93, 0.99),
  /** A variational autoencoder of patches of 164 nodes. */
  SIXTEENTH("Patches of 1/16", Recipe.SIXTEENTH, 1.17, 0.97),
  /** A variational autoencoder of patches of 82 nodes. */
  THIRTY_SECOND("Patches of 1/32", Recipe.THIRTY_SECOND, 1.39, 1.13),
  /** A plain autoencoder of patches of 328 nodes. */
  PLAIN("Plain autoencoder, 1/8", Recipe.PLAIN, 0.96, 0.92),
  /** Principal components of patches of 328 nodes: our linear control. */
  PCA("PCA, 1/8", null, Double.NaN, Double.NaN),
  /** A variational autoencoder of patches of 328 nodes that compresses as hard as the paper's. */
  TIGHT("Tight VAE, 1/8", Recipe.TIGHT, 0.95, 0.97),
  /** A plain autoencoder of patches of 328 nodes that compresses as hard as the paper's. */
  TIGHT_PLAIN("Tight plain autoencoder, 1/8", Recipe.TIGHT_PLAIN, 0.96, 0.92);

  /** The four patch sizes of Table 2, the largest first. */
  public static final List<Scheme> PATCHED = List.of(QUARTER, EIGHTH, SIXTEENTH, THIRTY_SECOND);

  final double publishedRmse;
  final double publishedReconstruction;
  private final String label;
  private final Recipe recipe;

  Scheme(String label, Recipe recipe, double publishedRmse, double publishedReconstruction) {
    this.label = label;
    this.recipe = recipe;
    this.publishedRmse = publishedRmse;
    this.publishedReconstruction = publishedReconstruction;
  }

  /** The trained autoencoder of this scheme. */
  public Weights weights() {
    return recipe == null ? Weights.NONE : Weights.of(recipe.file());
  }

  /** How this scheme's stored autoencoder was trained. */
  public Recipe recipe() {
    Checks.require(recipe != null, "%s has no stored autoencoder: ask another scheme.", this);
    return recipe;
  }

  /** The autoencoder at some stages of its training, and then at its end. */
  List<Weights> stages() {
    return Stream.concat(recipe().stageFiles().stream().map(Weights::of), Stream.of(weights()))
        .toList();
  }

  boolean hasLatentNoise() {
    return compareTo(WHOLE) >= 0;
  }

  @Override
  public String toString() {
    return label;
  }
}
