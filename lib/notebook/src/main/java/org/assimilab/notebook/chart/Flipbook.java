package org.assimilab.notebook.chart;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.chart.Frame;
import org.assimilab.notebook.internal.chart.Scene;
import org.assimilab.notebook.internal.drawing.Bitmaps;
import org.assimilab.notebook.internal.drawing.Drawing;
import org.assimilab.notebook.internal.drawing.Player;
import org.assimilab.progress.Progress;

/**
 * Figures that take turns in one place: an animation or a slider. Ranges that the charts leave open
 * cover all frames, so axes and colours hold still. As a PNG, SVG or PDF it is one of its frames.
 */
public abstract class Flipbook extends Figure {
  /** The most frames in one animation or slider. */
  public static final int MOST_FRAMES = 300;

  final List<Figure> frames;

  Flipbook(String what, List<? extends Figure> frames) {
    Checks.require(
        !frames.isEmpty() && frames.size() <= MOST_FRAMES,
        "The %s has %d frames: give 1 to %d.",
        what,
        frames.size(),
        MOST_FRAMES);
    for (int i = 0; i < frames.size(); i++) {
      Checks.require(
          frames.get(i) != null && !(frames.get(i) instanceof Flipbook),
          "Frame %d of the %s is %s: give a chart, panels or a sketch.",
          i,
          what,
          frames.get(i) == null ? "null" : "itself an animation or a slider");
    }
    this.frames = List.copyOf(frames);
  }

  /** The index of the frame that stands for all where only one picture can be shown. */
  abstract int still();

  abstract double secondsEach();

  abstract Player.Controls controls();

  /** The frames, all of one size and with their plots in one place. */
  List<Drawing> drawings(Dimension asked) {
    List<List<Scene>> scenes = frames.stream().map(Figure::scenes).toList();
    int panels = scenes.stream().mapToInt(List::size).min().orElse(0);
    for (int panel = 0; panel < panels; panel++) {
      int place = panel;
      List<Scene> alike = scenes.stream().map(all -> all.get(place)).toList();
      Scene.share(alike, true, true, true);
      Frame.Room room = new Frame.Room();
      alike.forEach(scene -> scene.room = room);
    }
    // The first round finds the widest margins, and the second gives them to every frame.
    layOut(scenes, asked);
    List<Drawing> drawings = layOut(scenes, asked);
    int width = drawings.stream().mapToInt(Drawing::width).max().orElseThrow();
    int height = drawings.stream().mapToInt(Drawing::height).max().orElseThrow();
    return drawings.stream().map(each -> new Drawing(width, height, each.painter())).toList();
  }

  private List<Drawing> layOut(List<List<Scene>> scenes, Dimension asked) {
    return IntStream.range(0, frames.size())
        .mapToObj(i -> frames.get(i).draw(scenes.get(i), asked))
        .toList();
  }

  @Override
  Drawing draw(List<Scene> none, Dimension asked) {
    return drawings(asked).get(still());
  }

  /**
   * The frames with their controls, as a piece of HTML that needs nothing from outside. Where its
   * script is removed or not run, the still picture remains.
   */
  public String html() {
    return Player.html(drawings(null), still(), controls(), toString());
  }

  /** The frames as a looping GIF, at one dot a pixel. */
  public Inline gif() {
    List<Drawing> drawings = drawings(null);
    List<BufferedImage> images = new ArrayList<>();
    try (Progress progress = Progress.start("Drawing the frames", drawings.size())) {
      BufferedImage before = null;
      for (Drawing drawing : drawings) {
        BufferedImage image = drawing.image(1);
        images.add(Bitmaps.indexed(image, before));
        before = image;
        progress.advance();
      }
    }
    Drawing first = drawings.get(0);
    return new Inline(
        "image/gif", Bitmaps.gif(images, secondsEach()), first.width(), first.height());
  }

  @Override
  byte[] encode(String format, Path file) {
    return format.equals("gif") ? gif().bytes() : super.encode(format, file);
  }
}
