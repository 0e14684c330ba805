package org.assimilab.analog;

import java.util.Locale;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.EnsembleSource;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.nn.Autoencoder;
import org.assimilab.progress.Parallel;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * States that resemble the forecast, made up by an autoencoder: decode(encode(x) + r ε), with ε
 * from N(0, I) (Yang and Grooms 2021, equation 10). A plain autoencoder shapes ε by its latent
 * covariance (their equation 17). Members are made on all cores, with the same result as on one.
 */
public final class ConstructedAnalogs implements EnsembleSource {
  private static final double USUAL_NOISE = 0.5;

  enum Layout {
    WHOLE,
    PATCHED,
    OVERLAPPING
  }

  private final Autoencoder autoencoder;
  private final double noise;
  private final Layout layout;

  /** Null for a ring of whatever size the forecast has. */
  private final Tiles tiles;

  private ConstructedAnalogs(Autoencoder autoencoder, double noise, Layout layout, Tiles tiles) {
    this.autoencoder =
        Objects.requireNonNull(autoencoder, "The autoencoder is null: train or read one.");
    this.noise = Checks.nonNegative("The latent noise", noise);
    this.layout = layout;
    this.tiles = tiles;
  }

  /** The source of cAnEnOI, whose autoencoder reads the whole state. The noise is 0.5. */
  public static ConstructedAnalogs whole(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, Layout.WHOLE, null);
  }

  /**
   * The source of p-cAnEnOI (their algorithm 1), for a ring whose size is a multiple of the
   * autoencoder's. Member n of N has its {@link Patches} shifted by n / N of a patch, so the seams
   * fall evenly on all nodes. The noise is 0.5. Any state is read as a ring, in the order of its
   * values: on a plane or the globe, use {@link #patched(Autoencoder, Tiles)}.
   */
  public static ConstructedAnalogs patched(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, Layout.PATCHED, null);
  }

  /**
   * As {@link #patched(Autoencoder)}, at twice the cost and without seams. Each member is made
   * twice, with the patches half a patch apart, and blended by weights of sin² that vanish at a
   * patch's ends.
   */
  public static ConstructedAnalogs overlapping(Autoencoder autoencoder) {
    return new ConstructedAnalogs(autoencoder, USUAL_NOISE, Layout.OVERLAPPING, null);
  }

  /**
   * As {@link #patched(Autoencoder)}, on tiles of any grid. The autoencoder reads a tile's window,
   * as {@link Tiles#cut} gives it, and the halo of what it writes is dropped. Each member has its
   * own shift of rows and columns, in place of any that the tiles have.
   */
  public static ConstructedAnalogs patched(Autoencoder autoencoder, Tiles tiles) {
    return onTiles(autoencoder, Layout.PATCHED, tiles);
  }

  /**
   * As {@link #overlapping(Autoencoder)}, on tiles of any grid. On a plane each member is made four
   * times.
   */
  public static ConstructedAnalogs overlapping(Autoencoder autoencoder, Tiles tiles) {
    return onTiles(autoencoder, Layout.OVERLAPPING, tiles);
  }

  private static ConstructedAnalogs onTiles(Autoencoder autoencoder, Layout layout, Tiles tiles) {
    var source = new ConstructedAnalogs(autoencoder, USUAL_NOISE, layout, tiles);
    Space space = tiles.space();
    Checks.require(
        tiles.window(0).length == autoencoder.size(),
        "The %s have windows of %d values, but the autoencoder reads %d: train it on tiles.cut(states).",
        tiles,
        tiles.windowSize(),
        autoencoder.size());
    Checks.require(
        (!space.isPeriodicX() || space.columns() % tiles.columns() == 0)
            && (!space.isPeriodicY() || space.rows() % tiles.rows() == 0),
        "The %s do not close round the space of %s: give a size that divides each periodic side.",
        tiles,
        space);
    return source;
  }

  /**
   * This source with another amplitude r, in units of the latent space's own scatter. It is 0.5
   * unless set.
   */
  public ConstructedAnalogs noise(double amplitude) {
    return new ConstructedAnalogs(autoencoder, amplitude, layout, tiles);
  }

  @Override
  public String methodName() {
    return layout == Layout.WHOLE ? "cAnEnOI" : "p-cAnEnOI";
  }

  @Override
  public String toString() {
    return Text.format(
        "Constructed analogs, %s, with noise %s, of %s",
        layout.name().toLowerCase(Locale.ROOT) + (tiles == null ? "" : " on " + tiles),
        Text.number(noise),
        autoencoder);
  }

  @Override
  public Sampler sampler(RandomGenerator random) {
    AnalogBuilder[] builders = new AnalogBuilder[Parallel.threads()];
    return (forecast, members) -> {
      Checks.require(
          layout != Layout.WHOLE || forecast.length == autoencoder.size(),
          "The state has %d values, but the autoencoder reads %d: train one of that size, or use patched.",
          forecast.length,
          autoencoder.size());
      Tiles patches =
          tiles == null ? Patches.of(forecast.length, autoencoder.size()).tiles() : tiles;
      Checks.length("The forecast", forecast, patches.space().size());
      long[] seeds = random.longs(members.length).toArray();
      Parallel.forEach(
          Math.min(builders.length, members.length),
          thread -> {
            if (builders[thread] == null || !builders[thread].tiles.equals(patches)) {
              builders[thread] = new AnalogBuilder(autoencoder, noise, layout, patches);
            }
            builders[thread].build(forecast, members, seeds, thread, builders.length);
          });
    };
  }
}
