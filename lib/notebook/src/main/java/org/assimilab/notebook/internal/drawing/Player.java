package org.assimilab.notebook.internal.drawing;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.notebook.internal.Html;
import org.assimilab.progress.Progress;

/**
 * Writes frames as HTML: one picture, whose attributes hold the other frames and the script that
 * builds the controls. A sanitiser drops those attributes and leaves the picture, whereas a script
 * element would make JupyterLab put a warning over every untrusted output.
 */
public final class Player {
  /** Resolution is given up to keep the frames under this size. */
  private static final int WANTED_BYTES = 450_000;

  private static final int MOST_BYTES = 20_000_000;
  private static final long MOST_DOTS = 1_000_000_000;
  private static final String SCRIPT = script();

  /** The slider's name, its value at each frame, and a frame's time; 0 if it does not play. */
  public record Controls(String name, List<String> values, double secondsEach) {}

  private Player() {}

  /** The frames, of which number {@code still} shows where no script runs. */
  public static String html(
      List<Drawing> drawings, int still, Controls controls, String description) {
    Drawing shown = drawings.get(still);
    long dots = (long) drawings.size() * shown.width() * shown.height();
    Checks.require(
        dots <= MOST_DOTS,
        "%d frames of %d by %d pixels are too much to show: give fewer or smaller ones.",
        drawings.size(),
        shown.width(),
        shown.height());
    double scale = scale(drawings, still);
    BufferedImage base = shown.image(scale);
    return Text.format(
        "<div class=\"assimilab-frames\" style=\"max-width:%dpx\">"
            + "<img width=\"%1$d\" alt=\"%s\" src=\"data:image/png;base64,%s\" data-name=\"%s\""
            + " data-values=\"%s\" data-start=\"%d\" data-seconds=\"%s\" data-changes=\"%s\""
            + " onload=\"%s\">"
            + "<div><small>A still picture. Run the cell in JupyterLab to %s.</small></div></div>",
        shown.width(),
        Html.escape(description),
        base64(Bitmaps.png(Bitmaps.indexed(base))),
        Html.escape(controls.name()),
        Html.escape(String.join(" ", controls.values())),
        still,
        controls.secondsEach(),
        changes(drawings, base, scale),
        Html.escape(SCRIPT),
        controls.secondsEach() > 0 ? "play the animation" : "get the slider");
  }

  /** Dots a pixel, judged from the frame that is half the sequence away from the still. */
  private static double scale(List<Drawing> drawings, int still) {
    Drawing other = drawings.get((still + drawings.size() / 2) % drawings.size());
    long bytes = (long) drawings.size() * change(other, drawings.get(still).image(1), 1).length;
    // A chart's PNG grows about as the scale to the power 1.4.
    return 2.6 * bytes <= WANTED_BYTES ? 2 : 1.8 * bytes <= WANTED_BYTES ? 1.5 : 1;
  }

  private static String changes(List<Drawing> drawings, BufferedImage base, double scale) {
    StringJoiner all = new StringJoiner(" ");
    try (Progress progress = Progress.start("Drawing the frames", drawings.size())) {
      for (Drawing drawing : drawings) {
        all.add(base64(change(drawing, base, scale)));
        Checks.require(
            all.length() <= MOST_BYTES,
            "The %d frames take over %d MB: give fewer, smaller or plainer ones, or save a .gif.",
            drawings.size(),
            MOST_BYTES / 1_000_000);
        progress.advance();
      }
    }
    return all.toString();
  }

  /** A PNG that is transparent wherever the frame equals the still. */
  private static byte[] change(Drawing drawing, BufferedImage base, double scale) {
    return Bitmaps.png(Bitmaps.indexed(drawing.image(scale), base));
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }

  private static String script() {
    try (InputStream source = Player.class.getResourceAsStream("player.js")) {
      return new String(source.readAllBytes(), StandardCharsets.UTF_8)
          .replaceAll("(?m)^\\s*//.*$", "")
          .replaceAll("\\s+", " ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
