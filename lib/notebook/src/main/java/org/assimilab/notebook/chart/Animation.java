package org.assimilab.notebook.chart;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.progress.Progress;

/**
 * Figures shown in turn as a looping GIF. Ranges that the charts leave open cover all frames, so
 * axes and colours hold still. As a PNG, SVG or PDF it is its last frame.
 */
public final class Animation extends Figure {
  /** The most frames in one animation. */
  public static final int MOST_FRAMES = 300;

  private final List<Figure> frames;
  private double secondsEach = 0.15;

  /** An animation of 1 to 300 charts or panels. */
  public Animation(List<? extends Figure> frames) {
    Checks.require(
        !frames.isEmpty() && frames.size() <= MOST_FRAMES,
        "The animation has %d frames: give 1 to %d.",
        frames.size(),
        MOST_FRAMES);
    this.frames = List.copyOf(frames);
  }

  /** How long each frame stays, from 0.02 to 60 seconds. */
  public Animation secondsEach(double seconds) {
    secondsEach = Checks.between("The time for a frame", seconds, 0.02, 60);
    return this;
  }

  private List<Drawing> drawings() {
    List<List<Scene>> scenes = frames.stream().map(Figure::scenes).toList();
    int panels = scenes.stream().mapToInt(List::size).min().orElse(0);
    for (int panel = 0; panel < panels; panel++) {
      int place = panel;
      Scene.share(scenes.stream().map(all -> all.get(place)).toList(), true, true, true);
    }
    return IntStream.range(0, frames.size())
        .mapToObj(i -> frames.get(i).draw(scenes.get(i)))
        .toList();
  }

  @Override
  Drawing draw(List<Scene> none) {
    return drawings().get(frames.size() - 1);
  }

  /** The moving picture, at one dot a pixel. */
  public Inline gif() {
    List<Drawing> drawings = drawings();
    int width = drawings.stream().mapToInt(Drawing::width).max().orElseThrow();
    int height = drawings.stream().mapToInt(Drawing::height).max().orElseThrow();
    List<BufferedImage> images = new ArrayList<>();
    try (Progress progress = Progress.start("Drawing the animation", drawings.size())) {
      BufferedImage before = null;
      for (Drawing drawing : drawings) {
        BufferedImage image = new Drawing(width, height, drawing.painter()).image(1);
        images.add(Bitmaps.indexed(image, before));
        before = image;
        progress.advance();
      }
    }
    return new Inline("image/gif", Bitmaps.gif(images, secondsEach), width, height);
  }

  @Override
  byte[] encode(String format, Path file) {
    return format.equals("gif") ? gif().bytes() : super.encode(format, file);
  }

  @Override
  public String toString() {
    return "Animation of " + frames.size() + " frames. The last: " + frames.get(frames.size() - 1);
  }
}
