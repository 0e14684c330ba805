package org.assimilab.papers.yang2021;

import java.io.Serializable;
import java.util.Map;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Trial;
import org.assimilab.filter.Localisation;
import org.assimilab.papers.yang2021.training.PaperNetwork;

/**
 * EnOI on the analogs of one of the paper's networks.
 *
 * @param length the localisation length L, in nodes
 * @param spread the forecast spread f, in model units
 * @param noise the amplitude r_z of the latent noise
 */
public record AnalogSetting(PaperNetwork network, double length, double spread, double noise)
    implements Serializable {
  /** The values that Table 2 gives for this network's patch size. */
  public static AnalogSetting published(PaperNetwork network) {
    return switch (network.patches()) {
      case 1 -> new AnalogSetting(network, 40, 0.7, 0.7);
      case 4 -> new AnalogSetting(network, 16, 0.8, 0.1);
      case 8 -> new AnalogSetting(network, 12, 0.7, 0.05);
      case 16 -> new AnalogSetting(network, 24, 0.8, 0.25);
      default -> new AnalogSetting(network, 36, 0.9, 0.45);
    };
  }

  /** The setting of a trial in a sweep over these, or in its recording. */
  public static AnalogSetting of(Trial trial) {
    if (trial instanceof Case<?> each && each.setting() instanceof AnalogSetting setting) {
      return setting;
    }
    Map<?, ?> parts = Recorded.parts(trial);
    return new AnalogSetting(
        Recorded.constant(trial, "network", PaperNetwork.values())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        trial + " has no AnalogSetting: give a sweep over those.")),
        (Double) parts.get("length"),
        (Double) parts.get("spread"),
        (Double) parts.get("noise"));
  }

  static Results<?> with(Results<?> results, PaperNetwork network) {
    return results.where(trial -> of(trial).network == network);
  }

  /** Equation 4, cut off where its weight is 4e-6. */
  public Localisation localisation() {
    return Localisation.gaussian(length, 5 * length);
  }
}
