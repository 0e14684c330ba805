package org.assimilab.notebook.chart;

import java.awt.Dimension;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.Pen;
import org.assimilab.notebook.internal.drawing.Player;
import org.assimilab.progress.Progress;

/**
 * A figure for each value of a parameter, all made beforehand, and a slider that chooses among
 * them. Each frame has its value written under it. It starts at the first value, which is also its
 * still.
 */
public final class Slider extends Flipbook {
  private static final int CAPTION_HEIGHT = 22;

  private final String name;
  private final double[] values;
  private final List<String> labels;
  private int start;

  /** Calls {@code figure} at once for each of 1 to 300 finite values, in their order. */
  public Slider(String name, double[] values, DoubleFunction<? extends Figure> figure) {
    super("slider", figures(text("slider's name", name), values, figure));
    this.name = name;
    this.values = values.clone();
    labels = labels(values);
  }

  private static List<Figure> figures(
      String name, double[] values, DoubleFunction<? extends Figure> figure) {
    Checks.between("The number of the slider's values", values.length, 1, MOST_FRAMES);
    List<Figure> figures = new ArrayList<>();
    try (Progress progress = Progress.start("Trying each " + name, values.length)) {
      for (double value : Checks.finite("values", values)) {
        figures.add(figure.apply(value));
        progress.advance();
      }
    }
    return figures;
  }

  /** Four significant digits, or as many as tell the values apart. */
  private static List<String> labels(double[] values) {
    long different = Arrays.stream(values).map(value -> value + 0.0).distinct().count();
    List<String> labels = Arrays.stream(values).mapToObj(Text::number).toList();
    for (int digits = 5; labels.stream().distinct().count() < different; digits++) {
      MathContext rounding = new MathContext(digits);
      labels =
          Arrays.stream(values)
              .mapToObj(value -> BigDecimal.valueOf(value).round(rounding).toString())
              .toList();
    }
    return labels;
  }

  /** Starts at the value nearest to this one, and makes that frame the still. */
  public Slider startAt(double value) {
    Checks.finite("The value to start at", value);
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i] - value) < Math.abs(values[start] - value)) {
        start = i;
      }
    }
    return this;
  }

  @Override
  List<Drawing> drawings(Dimension asked) {
    boolean fixed = asked != null && asked.height > 0;
    List<Drawing> plain =
        super.drawings(fixed ? new Dimension(asked.width, asked.height - CAPTION_HEIGHT) : asked);
    return IntStream.range(0, plain.size()).mapToObj(i -> captioned(plain.get(i), i)).toList();
  }

  private Drawing captioned(Drawing drawing, int frame) {
    String caption =
        Pen.shorten(name, Pen.TITLE, drawing.width() * 0.6) + " = " + labels.get(frame);
    double x = drawing.width() / 2.0;
    double y = drawing.height() + CAPTION_HEIGHT / 2.0;
    return new Drawing(
        drawing.width(),
        drawing.height() + CAPTION_HEIGHT,
        drawing.painter().andThen(pen -> pen.text(caption, x, y, Pen.TITLE, Pen.INK, 0.5)));
  }

  @Override
  int still() {
    return start;
  }

  @Override
  double secondsEach() {
    return 1;
  }

  @Override
  Player.Controls controls() {
    return new Player.Controls(name, labels, 0);
  }

  @Override
  public String toString() {
    return Text.format(
        "Slider over %d values of %s. At %s: %s",
        values.length, name, labels.get(start), frames.get(start));
  }
}
