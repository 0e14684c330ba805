package org.assimilab.analog;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Coder;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * States that resemble the forecast, made up by an autoencoder: decode(encode(x) + r ε), with ε
 * from N(0, I) (Yang and Grooms 2021, equation 10). A plain autoencoder shapes ε by its latent
 * covariance (their equation 17). Members are made on all cores, with the same result as on one.
 */
public final class ConstructedAnalogs implements EnsembleSource {
  private static final double USUAL_NOISE = 0.5;

  private enum Layout {
    WHOLE,
    PATCHED,
    OVERLAPPING
  }

  private final Autoencoder autoencoder;
  private final double noise;
  private final Layout layout;

  private ConstructedAnalogs(Autoencoder autoencoder, double noise, Layout layout) {
    this.autoencoder =
        Objects.requireNonNull(autoencoder, "The autoencoder is null: train or read one.");
    this.noise = Checks.nonNegative("The latent noise", noise);
    this.layout = layout;
  }

  /** The source of cAnEnOI, whose autoencoder reads the whole state. The noise is 0.5. */
  public static ConstructedAnalogs whole(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, Layout.WHOLE);
  }

  /**
   * The source of p-cAnEnOI (their algorithm 1), for a ring whose size is a multiple of the
   * autoencoder's. Member n of N has its {@link Patches} shifted by n / N of a patch, so the seams
   * fall evenly on all nodes. The noise is 0.5.
   */
  public static ConstructedAnalogs patched(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, Layout.PATCHED);
  }

  /**
   * As {@link #patched}, at twice the cost and without seams. Each member is made twice, with the
   * patches half a patch apart, and blended by weights of sin² that vanish at a patch's ends.
   */
  public static ConstructedAnalogs overlapping(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, Layout.OVERLAPPING);
  }

  /**
   * This source with another amplitude r, in units of the latent space's own scatter. It is 0.5
   * unless set.
   */
  public ConstructedAnalogs noise(double amplitude) {
    return new ConstructedAnalogs(autoencoder, amplitude, layout);
  }

  @Override
  public String methodName() {
    return layout == Layout.WHOLE ? "cAnEnOI" : "p-cAnEnOI";
  }

  @Override
  public String toString() {
    return Text.format(
        "Constructed analogs, %s, with noise %s, of %s",
        layout.name().toLowerCase(Locale.ROOT), Text.number(noise), autoencoder);
  }

  @Override
  public Sampler sampler(RandomGenerator random) {
    Builder[] builders = new Builder[Parallel.threads()];
    return (forecast, members) -> {
      Checks.require(
          layout != Layout.WHOLE || forecast.length == autoencoder.size(),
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
    private static final int TOGETHER = 8;

    private final ConstructedAnalogs settings;
    private final Patches patches;
    private final Coder coder;
    private final double[] inOrder;
    private final double[] encoded;
    private final double[] perturbed;
    private final double[] codes;
    private final double[] second;

    /** The weight of the second construction at each node of a patch of the first. */
    private final double[] blend;

    Builder(ConstructedAnalogs settings, Patches patches) {
      this.settings = settings;
      this.patches = patches;
      coder = settings.autoencoder.coder();
      int together = settings.layout == Layout.WHOLE ? TOGETHER : 1;
      inOrder = new double[together * patches.ringSize()];
      encoded = new double[patches.count() * settings.autoencoder.latentSize()];
      perturbed = new double[encoded.length];
      codes = new double[together * encoded.length];
      second = new double[patches.ringSize()];
      blend = new double[patches.patchSize()];
      Arrays.setAll(blend, i -> (1 + StrictMath.cos(2 * Math.PI * (i + 0.5) / blend.length)) / 2);
    }

    void build(double[] forecast, double[][] members, long[] seeds, int first, int stride) {
      if (settings.layout == Layout.WHOLE) {
        buildWhole(forecast, members, seeds, first, stride);
        return;
      }
      int size = patches.patchSize();
      for (int n = first; n < members.length; n += stride) {
        int shift = (int) ((long) n * size / members.length);
        RandomGenerator random = new SplittableRandom(seeds[n]);
        construct(forecast, shift, random, members[n]);
        if (settings.layout == Layout.OVERLAPPING) {
          construct(forecast, (shift + size / 2) % size, random, second);
          for (int i = 0; i < second.length; i++) {
            members[n][i] += blend[Math.floorMod(i - shift, size)] * (second[i] - members[n][i]);
          }
        }
        Progress.checkStop();
      }
    }

    /** Several members at a time, so that a large dense layer is read once for them all. */
    private void buildWhole(
        double[] forecast, double[][] members, long[] seeds, int first, int stride) {
      coder.encode(forecast, 1, encoded, null);
      for (int n = first; n < members.length; n += TOGETHER * stride) {
        int count = Math.min(TOGETHER, (members.length - 1 - n) / stride + 1);
        for (int k = 0; k < count; k++) {
          System.arraycopy(encoded, 0, perturbed, 0, encoded.length);
          coder.perturb(perturbed, 1, settings.noise, new SplittableRandom(seeds[n + k * stride]));
          System.arraycopy(perturbed, 0, codes, k * encoded.length, encoded.length);
        }
        coder.decode(codes, count, inOrder);
        for (int k = 0; k < count; k++) {
          System.arraycopy(
              inOrder, k * forecast.length, members[n + k * stride], 0, forecast.length);
        }
        Progress.checkStop();
      }
    }

    private void construct(double[] forecast, int shift, RandomGenerator random, double[] member) {
      int count = patches.count();
      Patches shifted = patches.shift(shift);
      shifted.cut(forecast, inOrder);
      coder.encode(inOrder, count, perturbed, null);
      coder.perturb(perturbed, count, settings.noise, random);
      coder.decode(perturbed, count, inOrder);
      shifted.join(inOrder, member);
    }
  }
}
