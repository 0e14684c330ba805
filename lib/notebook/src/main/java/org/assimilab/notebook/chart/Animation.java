package org.assimilab.notebook.chart;

import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.notebook.internal.drawing.Player;

/** Figures played in a loop, with a pause button and a slider. Its still is the last frame. */
public final class Animation extends Flipbook {
  private double secondsEach = 0.15;

  /** An animation of 1 to 300 charts or panels. */
  public Animation(List<? extends Figure> frames) {
    super("animation", frames);
  }

  /** How long each frame stays, from 0.02 to 60 seconds. */
  public Animation secondsEach(double seconds) {
    secondsEach = Checks.between("The time for a frame", seconds, 0.02, 60);
    return this;
  }

  @Override
  double secondsEach() {
    return secondsEach;
  }

  @Override
  int still() {
    return frames.size() - 1;
  }

  @Override
  Player.Controls controls() {
    List<String> numbers =
        IntStream.rangeClosed(1, frames.size()).mapToObj(Integer::toString).toList();
    return new Player.Controls("Frame", numbers, secondsEach);
  }

  @Override
  public String toString() {
    return "Animation of " + frames.size() + " frames. The last: " + frames.get(still());
  }
}
