package org.assimilab.analog;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.internal.Checks;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Coder;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * States that resemble the forecast, made up by an autoencoder: decode(encode(x) + r ε), with ε
 * from N(0, I) (Yang and Grooms 2021, equation 10). A plain autoencoder shapes ε by its latent
 * covariance (their equation 17). Members are made on all cores, with the same result as on one.
 *
 * @param autoencoder reads one channel: the whole state, or one patch of it
 * @param noise the amplitude r, in units of the latent space's own scatter
 * @param inPatches whether each member is put together from patches
 */
public record ConstructedAnalogs(Autoencoder autoencoder, double noise, boolean inPatches)
    implements EnsembleSource {
  private static final double USUAL_NOISE = 0.5;

  /** Checks the settings. */
  public ConstructedAnalogs {
    Objects.requireNonNull(autoencoder, "The autoencoder is null: train or read one.");
    Checks.nonNegative("The latent noise", noise);
  }

  /** The source of cAnEnOI, whose autoencoder reads the whole state. The noise is 0.5. */
  public static ConstructedAnalogs whole(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, false);
  }

  /**
   * The source of p-cAnEnOI (their algorithm 1), for a ring whose size is a multiple of the
   * autoencoder's. Member n of N has its {@link Patches} shifted by n / N of a patch, so the seams
   * fall evenly on all nodes. The noise is 0.5.
   */
  public static ConstructedAnalogs patched(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, true);
  }

  /** This source with another amplitude of the latent noise. */
  public ConstructedAnalogs noise(double amplitude) {
    return new ConstructedAnalogs(autoencoder, amplitude, inPatches);
  }

  @Override
  public String methodName() {
    return inPatches ? "p-cAnEnOI" : "cAnEnOI";
  }

  @Override
  public Sampler sampler(RandomGenerator random) {
    Builder[] builders = new Builder[Parallel.threads()];
    return (forecast, members) -> {
      Checks.require(
          inPatches || forecast.length == autoencoder.size(),
          "The state has %d values, but the autoencoder reads %d: train one of that size, or use patched.",
          forecast.length,
          autoencoder.size());
      Patches patches = Patches.of(forecast.length, autoencoder.size());
      long[] seeds = random.longs(members.length).toArray();
      Parallel.forEach(
          Math.min(builders.length, members.length),
          thread -> {
            if (builders[thread] == null || !builders[thread].patches.equals(patches)) {
              builders[thread] = new Builder(this, patches);
            }
            builders[thread].build(forecast, members, seeds, thread, builders.length);
          });
    };
  }

  /** One thread's scratch space. */
  private static final class Builder {
    private final ConstructedAnalogs settings;
    private final Patches patches;
    private final Coder coder;
    private final double[] inOrder;
    private final double[] encoded;
    private final double[] perturbed;

    Builder(ConstructedAnalogs settings, Patches patches) {
      this.settings = settings;
      this.patches = patches;
      coder = settings.autoencoder.coder();
      inOrder = new double[patches.ringSize()];
      encoded = new double[patches.count() * settings.autoencoder.latentSize()];
      perturbed = new double[encoded.length];
    }

    void build(double[] forecast, double[][] members, long[] seeds, int first, int stride) {
      int count = patches.count();
      Patches shifted = null;
      for (int n = first; n < members.length; n += stride) {
        int shift =
            settings.inPatches ? (int) ((long) n * patches.patchSize() / members.length) : 0;
        if (shifted == null || shifted.shift() != shift) {
          shifted = patches.shift(shift);
          shifted.cut(forecast, inOrder);
          coder.encode(inOrder, count, encoded, null);
        }
        System.arraycopy(encoded, 0, perturbed, 0, encoded.length);
        coder.perturb(perturbed, count, settings.noise, new SplittableRandom(seeds[n]));
        coder.decode(perturbed, count, inOrder);
        shifted.join(inOrder, members[n]);
        Progress.checkStop();
      }
    }
  }
}
