package org.assimilab.papers.yang2021;

import org.assimilab.analog.Catalogue;
import org.assimilab.analog.PrincipalComponents;
import org.assimilab.experiment.Twin;
import org.assimilab.model.MultiscaleLorenz96;
import org.assimilab.nn.Autoencoder;
import org.assimilab.observe.Observations;
import org.assimilab.papers.yang2021.training.Snapshots;

/** What all trials share: the twin experiment of section 4.1.2, and one catalogue of states. */
final class Testbed {
  static final MultiscaleLorenz96 MODEL = MultiscaleLorenz96.standard();

  private static final int CATALOGUE_STATES = 1000;
  private static final long CATALOGUE_SEED = -2021;
  private static final int PCA_STATES = 500;

  private static Catalogue catalogue;
  private static Autoencoder components;

  private Testbed() {}

  static Twin twin(long seed) {
    return Twin.of(MODEL)
        .spinUp(MODEL.stepsIn(9))
        .observe(Observations.everyNth(4).every(0.2).noise(Math.sqrt(0.5)))
        .seed(seed);
  }

  static synchronized Catalogue catalogue() {
    if (catalogue == null) {
      // One time unit apart, states are nearly independent.
      double[] start = twin(CATALOGUE_SEED).start();
      catalogue =
          Catalogue.of(MODEL.trajectory(start, CATALOGUE_STATES - 1, MODEL.stepsIn(1)).states());
    }
    return catalogue;
  }

  /** A linear autoencoder of eighths, with a latent space as large as the VAE's. */
  static synchronized Autoencoder principalComponents() {
    if (components == null) {
      int patch = MODEL.size() / 8;
      components = PrincipalComponents.fit(Snapshots.training(PCA_STATES), patch, patch / 2);
    }
    return components;
  }
}
