package org.assimilab.notebook.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.notebook.internal.drawing.Pen;
import org.assimilab.notebook.internal.map.Sites;

/** Round values along an axis, as many as have room for their labels. */
public record Ticks(List<Tick> major, List<Double> minor, boolean slanted) {
  private static final double SLANTED_WIDTH = 110;

  /** A value with the lines of its label. */
  public record Tick(double value, List<String> label) {}

  /** For an axis of this length in pixels. */
  public static Ticks along(Axis axis, double length, boolean horizontal) {
    AxisSettings settings = axis.settings();
    if (settings.categories != null) {
      return categories(axis, length, horizontal);
    }
    if (settings.hemispheres != null) {
      return new Ticks(
          thin(degrees(axis, length, horizontal), axis, length, horizontal), List.of(), false);
    }
    List<Tick> ticks;
    if (settings.ticks != null) {
      ticks = labelled(Arrays.stream(settings.ticks).sorted().boxed().toList(), axis, false);
      return new Ticks(thin(ticks, axis, length, horizontal), List.of(), false);
    }
    if (settings.isLog() && axis.span() > 0.7) {
      return logarithmic(axis, length, horizontal);
    }
    int wanted = (int) Math.max(3, Math.min(10, length / (horizontal ? 60 : 36)));
    ticks = labelled(round(axis.low(), axis.high(), wanted), axis, false);
    while (ticks.size() < 3 && wanted < 12) {
      ticks = labelled(round(axis.low(), axis.high(), ++wanted), axis, false);
    }
    return new Ticks(thin(ticks, axis, length, horizontal), List.of(), false);
  }

  /** Multiples of 1, 2 or 5 times a power of ten that cut a range into at most about so many. */
  public static List<Double> round(double low, double high, int parts) {
    double rough = (high - low) / parts;
    int exponent = (int) Math.floor(Math.log10(rough));
    double lead = rough / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(lead <= 1.1 ? 1 : lead <= 2.3 ? 2 : lead <= 5.6 ? 5 : 10)
            .scaleByPowerOfTen(exponent);
    List<Double> values = new ArrayList<>();
    long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
    for (long k = (long) Math.ceil(low / step.doubleValue() - 1e-9); k <= last; k++) {
      values.add(step.multiply(BigDecimal.valueOf(k)).doubleValue());
    }
    return values;
  }

  /** Longitudes or latitudes, at steps that divide a right angle. */
  private static List<Tick> degrees(Axis axis, double length, boolean horizontal) {
    int wanted = (int) Math.max(3, Math.min(10, length / (horizontal ? 65 : 42)));
    double rough = axis.span() / wanted;
    List<Double> values = round(axis.low(), axis.high(), wanted);
    if (axis.settings().ticks != null) {
      values = Arrays.stream(axis.settings().ticks).sorted().boxed().toList();
    } else if (rough > 11) {
      int step = rough <= 16 ? 15 : rough <= 33 ? 30 : rough <= 66 ? 60 : 90;
      int first = (int) Math.ceil(axis.low() / step);
      values = IntStream.range(first, first + 2 * wanted).mapToObj(k -> 1.0 * k * step).toList();
    }
    List<Tick> ticks = new ArrayList<>();
    for (double value : values) {
      double angle = axis.isLongitude() ? Sites.from(-180, value) : value;
      if (axis.shows(value) && (axis.isLongitude() || Math.abs(angle) <= 90)) {
        String side = axis.settings().hemispheres.substring(angle < 0 ? 0 : 1).substring(0, 1);
        ticks.add(
            new Tick(
                value, List.of(exactly(Math.abs(angle)) + (angle % 180 == 0 ? "°" : "°" + side))));
      }
    }
    return ticks;
  }

  /** A round value as a label, with all the digits that are not rounding errors. */
  public static String exactly(double value) {
    double rounded = BigDecimal.valueOf(value).round(new MathContext(10)).doubleValue();
    return label(rounded, Math.abs(value) >= 1e6 || Math.abs(value) < 1e-3, 0);
  }

  private static Ticks logarithmic(Axis axis, double length, boolean horizontal) {
    double span = axis.span();
    List<Double> major = new ArrayList<>();
    List<Double> minor = new ArrayList<>();
    int stride = (int) Math.ceil(span * (horizontal ? 50 : 26) / length);
    boolean between = span < 2.2 && length / span > (horizontal ? 110 : 55);
    for (int e = (int) Math.floor(Math.log10(axis.low()));
        e <= Math.log10(axis.high()) + 1e-9;
        e++) {
      for (int digit = 1; digit < 10; digit++) {
        double value = Double.parseDouble(digit + "e" + e);
        if (digit == 1 ? e % stride == 0 : between && (digit == 2 || digit == 5)) {
          major.add(value);
        } else if (length / span > (digit == 1 ? 4 : 30) && axis.shows(value)) {
          minor.add(value);
        }
      }
    }
    boolean powers = axis.low() < 5e-4 || axis.high() > 5e4;
    return new Ticks(thin(labelled(major, axis, powers), axis, length, horizontal), minor, false);
  }

  static boolean areNumbers(List<String> labels) {
    return labels.stream().allMatch(label -> label.matches("[−\\d.×⁻⁰¹²³⁴-⁹]+"));
  }

  private static Ticks categories(Axis axis, double length, boolean horizontal) {
    List<String> names = axis.settings().categories;
    double slot = length / Math.max(1, names.size()) - 8;
    boolean numbers = areNumbers(names);
    boolean slanted =
        horizontal
            && !numbers
            && names.stream()
                .map(name -> Pen.wrap(name, Pen.SMALL, slot))
                .anyMatch(lines -> lines.size() > 3 || Pen.widest(lines, Pen.SMALL) > slot);
    List<Tick> ticks = new ArrayList<>();
    int stride = slanted ? (int) Math.ceil(18 / (slot + 8)) : 1;
    for (int i = 0; i < names.size(); i += stride) {
      boolean wraps = horizontal && !slanted && !numbers;
      ticks.add(
          new Tick(
              i, Pen.fit(names.get(i), Pen.SMALL, wraps ? slot : SLANTED_WIDTH, wraps ? 3 : 1)));
    }
    return new Ticks(slanted ? ticks : thin(ticks, axis, length, horizontal), List.of(), slanted);
  }

  private static List<Tick> labelled(List<Double> values, Axis axis, boolean powers) {
    List<Double> shown =
        values.stream()
            .filter(axis::shows)
            .filter(
                v -> !axis.settings().whole || axis.settings().ticks != null || v == Math.rint(v))
            .toList();
    double size = shown.stream().mapToDouble(Math::abs).max().orElse(1);
    boolean scientific = powers || size >= 1e6 || size < 1e-3;
    boolean even = !axis.settings().isLog() && axis.settings().ticks == null;
    int decimals = even ? shown.stream().mapToInt(v -> decimal(v).scale()).max().orElse(0) : 0;
    return shown.stream().map(v -> new Tick(v, List.of(label(v, scientific, decimals)))).toList();
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(14)).stripTrailingZeros();
  }

  /** A parameter's value as a label. */
  public static String label(double value) {
    double rounded = BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue();
    return label(rounded, Math.abs(value) >= 1e6 || Math.abs(value) < 1e-3, 0);
  }

  private static String label(double value, boolean scientific, int decimals) {
    BigDecimal number = decimal(value);
    if (!scientific || value == 0) {
      int scale = scientific ? 0 : Math.max(Math.max(0, decimals), number.scale());
      return number.setScale(scale).toPlainString().replace('-', '−');
    }
    int exponent = number.precision() - number.scale() - 1;
    String lead = number.scaleByPowerOfTen(-exponent).toPlainString().replace('-', '−');
    return (lead + "×10").replaceFirst("^(−?)1×", "$1") + Pen.raised(exponent);
  }

  /** Keeps every second tick, every third and so on, until no two labels touch. */
  private static List<Tick> thin(List<Tick> ticks, Axis axis, double length, boolean horizontal) {
    int zero = Math.max(0, ticks.stream().map(Tick::value).toList().indexOf(0.0));
    for (int stride = 1; ; stride++) {
      int every = stride;
      List<Tick> kept =
          IntStream.range(0, ticks.size())
              .filter(i -> (i - zero) % every == 0)
              .mapToObj(ticks::get)
              .toList();
      boolean apart = true;
      for (int i = 1; i < kept.size() && apart; i++) {
        Tick a = kept.get(i - 1);
        Tick b = kept.get(i);
        double needed =
            horizontal
                ? (Pen.widest(a.label, Pen.SMALL) + Pen.widest(b.label, Pen.SMALL)) / 2 + 7
                : Pen.SMALL + 2;
        apart = Math.abs(axis.share(a.value) - axis.share(b.value)) * length >= needed;
      }
      if (apart) {
        return kept;
      }
    }
  }

  double widest() {
    return major.stream().mapToDouble(tick -> Pen.widest(tick.label, Pen.SMALL)).max().orElse(0);
  }

  /** The height of the labels under a horizontal axis. */
  double height() {
    return slanted
        ? 0.71 * widest() + Pen.SMALL
        : major.stream().mapToDouble(tick -> Pen.height(tick.label, Pen.SMALL)).max().orElse(0);
  }
}
