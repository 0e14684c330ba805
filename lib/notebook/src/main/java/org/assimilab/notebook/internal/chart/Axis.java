package org.assimilab.notebook.internal.chart;

/** An axis with its ends settled: it turns values into shares of its length. */
public record Axis(AxisSettings settings, double low, double high) {
  private static final double MARGIN = 0.04;

  /**
   * Ends that show the data. They get a margin unless they lie on {@code flush}, which holds what
   * looks best against the frame: a field's edges, a bar's foot, the ends of a time series.
   */
  public static Axis fit(AxisSettings settings, Extent data, Extent flush) {
    boolean log = settings.isLog();
    Extent all = new Extent().add(data).add(flush);
    if (settings.categories != null) {
      return new Axis(settings, -0.5, Math.max(1, settings.categories.size()) - 0.5);
    }
    double from = all.isEmpty() ? 0 : scaled(all.low(), log);
    double to = all.isEmpty() ? 1 : scaled(all.high(), log);
    boolean freeLow = Double.isNaN(settings.low);
    boolean freeHigh = Double.isNaN(settings.high);
    from = freeLow ? from : scaled(settings.low, log);
    to = freeHigh ? to : scaled(settings.high, log);
    double size = Math.max(Math.abs(from), Math.abs(to));
    if (to - from <= 1e-12 * size || to - from < 1e-290) {
      double room = log ? 0.5 : size < 1e-280 ? 1 : 0.1 * size;
      double centre = freeLow && !freeHigh ? to : from;
      from = freeLow || !freeHigh ? centre - room : centre;
      to = freeHigh || !freeLow ? centre + room : centre;
    } else {
      double margin = MARGIN * (to - from);
      from -= freeLow && all.low() != flush.low() ? margin : 0;
      to += freeHigh && all.high() != flush.high() ? margin : 0;
    }
    return log
        ? new Axis(settings, Math.max(Double.MIN_VALUE, Math.pow(10, from)), Math.pow(10, to))
        : new Axis(settings, from, to);
  }

  private static double scaled(double value, boolean log) {
    return log ? Math.log10(value) : value;
  }

  /** The distance between the ends: in decades on a log axis. */
  public double span() {
    return scaled(high, settings.isLog()) - scaled(low, settings.isLog());
  }

  /** 0 at the start of the axis and 1 at its end. Infinities fall just outside. */
  public double share(double value) {
    boolean log = settings.isLog();
    double share =
        Double.isInfinite(value)
            ? 0.5 + Math.signum(value) * 0.55
            : Math.max(-1e6, Math.min(1e6, (scaled(value, log) - scaled(low, log)) / span()));
    return settings.flipped ? 1 - share : share;
  }

  /** The inverse of {@link #share}. */
  double value(double share) {
    double along = (settings.flipped ? 1 - share : share) * span();
    return settings.isLog() ? Math.pow(10, Math.log10(low) + along) : low + along;
  }

  /** Whether its values are degrees east, which wrap round. */
  public boolean isLongitude() {
    return "WE".equals(settings.hemispheres);
  }

  /** Whether a value lies between the ends. */
  public boolean shows(double value) {
    return Math.abs(share(value) - 0.5) <= 0.5 + 1e-9;
  }
}
