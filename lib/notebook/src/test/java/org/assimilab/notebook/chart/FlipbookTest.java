package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assimilab.notebook.Notebook.animation;
import static org.assimilab.notebook.Notebook.chart;
import static org.assimilab.notebook.Notebook.slider;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.assimilab.notebook.internal.drawing.Colours;
import org.junit.jupiter.api.Test;

class FlipbookTest {
  private static final int RED = Colours.parse("red").getRGB() & 0xFFFFFF;
  private static final int BLUE = Colours.parse("blue").getRGB() & 0xFFFFFF;

  /** A red dot that moves, and a blue one that stays. */
  private static Chart dots(double at) {
    return chart("x", "y")
        .points("", new double[] {at}, new double[] {at})
        .colour("red")
        .thickness(10)
        .points("", new double[] {-1}, new double[] {-1})
        .colour("blue")
        .thickness(10)
        .size(300, 240);
  }

  private static String attribute(String html, String name) {
    int start = html.indexOf(" " + name + "=\"") + name.length() + 3;
    return html.substring(start, html.indexOf('"', start));
  }

  private static BufferedImage decoded(String base64) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(base64)));
  }

  /** What the script puts on the screen. */
  private static BufferedImage frame(String html, int index) throws IOException {
    BufferedImage still = decoded(attribute(html, "src").split(",")[1]);
    BufferedImage screen =
        new BufferedImage(still.getWidth(), still.getHeight(), BufferedImage.TYPE_INT_RGB);
    screen.getGraphics().drawImage(still, 0, 0, null);
    screen
        .getGraphics()
        .drawImage(decoded(attribute(html, "data-changes").split(" ")[index]), 0, 0, null);
    return screen;
  }

  @Test
  void framesMoveWithinAxesThatATitleOrNoteDoesNotShift() throws IOException {
    String html =
        slider(
                "a",
                new int[] {0, 1, 2},
                a -> a == 1 ? dots(a).title("Title").note("Note") : dots(a))
            .startAt(1.8)
            .html();
    assertThat(attribute(html, "data-start")).isEqualTo("2");
    Rectangle fixed = Pictures.where(frame(html, 0), BLUE);
    double before = fixed.getCenterX();
    for (int k = 0; k < 3; k++) {
      Rectangle moving = Pictures.where(frame(html, k), RED);
      assertThat(Pictures.where(frame(html, k), BLUE)).isEqualTo(fixed);
      assertThat(moving.width).isBetween(14, 22);
      assertThat(moving.getCenterX()).isGreaterThan(before + 100);
      before = moving.getCenterX();
    }
  }

  @Test
  void aNameStaysTextAndCloseValuesAreToldApart() {
    Slider slider = slider("\"><b>%s", new double[] {1.00001, 1.00002}, FlipbookTest::dots);
    assertThat(slider.html()).doesNotContain("<b>", "<script", "<input").containsOnlyOnce("<img");
    assertThat(attribute(slider.html(), "data-name")).isEqualTo("&quot;&gt;&lt;b&gt;%s");
    assertThat(attribute(slider.html(), "data-values")).isEqualTo("1.00001 1.00002");
    assertThat(slider.svg()).contains("= 1.00001");
  }

  @Test
  void badFramesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                slider(
                    "a",
                    new double[301],
                    a -> {
                      throw new AssertionError("computed");
                    }))
        .withMessageContaining("301");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("a", new double[] {1, Double.NaN}, FlipbookTest::dots));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slider("a", new int[] {1}, a -> null))
        .withMessageContaining("Frame 0 of the slider is null");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> animation(1, k -> animation(1, FlipbookTest::dots)))
        .withMessageContaining("itself an animation");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> animation(70, k -> dots(k).size(4000, 4000)).html())
        .withMessageContaining("fewer or smaller");
  }
}
