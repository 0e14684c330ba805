package org.assimilab.papers.yang2021;

import java.io.Serializable;
import org.assimilab.analog.ConstructedAnalogs;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Localisation;
import org.assimilab.internal.Checks;
import org.assimilab.nn.Autoencoder;

/**
 * A scheme with values for all that can be tuned. What a scheme does not use is 0.
 *
 * @param scheme the method
 * @param weights its stored autoencoder, if it has one
 * @param members the ESRF's members, or EnOI's samples
 * @param length the localisation length L, in nodes
 * @param spread EnOI's forecast spread f, in model units
 * @param noise the amplitude r_z of the latent noise
 * @param inflation the ESRF's factor on its anomalies
 */
public record Setting(
    Scheme scheme,
    Weights weights,
    int members,
    double length,
    double spread,
    double noise,
    double inflation)
    implements Serializable {
  /** Equation 4, cut off where its weight is 4e-6. */
  public Localisation localisation() {
    return Localisation.gaussian(length, 5 * length);
  }

  /** The method that these values describe. */
  public Filter method() {
    return switch (scheme) {
      case ESRF -> Esrf.members(members).inflation(inflation).localisation(localisation());
      case ENOI -> enoi(Testbed.catalogue());
      case ANENOI -> enoi(Testbed.catalogue().nearest());
      case WHOLE -> enoi(ConstructedAnalogs.whole(autoencoder()).noise(noise));
      default -> enoi(ConstructedAnalogs.patched(autoencoder()).noise(noise));
    };
  }

  /** The autoencoder of a scheme that has one. */
  public Autoencoder autoencoder() {
    Checks.require(scheme.hasLatentNoise(), "%s has no autoencoder: ask another scheme.", scheme);
    return scheme == Scheme.PCA ? Testbed.principalComponents() : weights.read();
  }

  /** EnOI with this setting's samples, spread and localisation, on any source. */
  public Enoi enoi(EnsembleSource source) {
    return Enoi.of(source).samples(members).spread(spread).localisation(localisation());
  }

  Setting weights(Weights other) {
    return new Setting(scheme, other, members, length, spread, noise, inflation);
  }

  Setting tuning(double newLength, double newSpread, double newNoise) {
    return new Setting(scheme, weights, members, newLength, newSpread, newNoise, inflation);
  }
}
