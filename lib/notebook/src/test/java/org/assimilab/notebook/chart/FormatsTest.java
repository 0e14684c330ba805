package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assimilab.notebook.Notebook.animation;
import static org.assimilab.notebook.Notebook.chart;
import static org.assimilab.notebook.Notebook.linspace;
import static org.assimilab.notebook.Notebook.panels;
import static org.assimilab.notebook.chart.Pictures.BLUE;
import static org.assimilab.notebook.chart.Pictures.RED;
import static org.assimilab.notebook.chart.Pictures.rgb;
import static org.assimilab.notebook.chart.Pictures.where;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.assimilab.io.Overwrite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.QuickChart;

class FormatsTest {
  private static final String MARKUP = "<script>alert('&amp;')</script> \"σ\" ]]>";

  @TempDir private Path folder;

  private static Figure mixed() {
    return panels(
        chart("Inflation ρ", "y").line(MARKUP, new double[] {1, 3, 2}).colour("blue").thickness(4),
        chart("x", "y").map("ψ", new double[][] {{1, 2}, {3, 4}}).title("bell\u0007 漢"));
  }

  @Test
  void textStaysTextInSvg() throws Exception {
    assertThat(String.join("", Pictures.texts(mixed()))).contains(MARKUP, "Inflation ρ", "ψ");
    assertThat(Pictures.svg(mixed()).getElementsByTagName("script").getLength()).isZero();
  }

  @Test
  void aPdfHasTheTextAndThePictureOfThePng() throws Exception {
    mixed().save(folder.resolve("new folder/a.PDF")).save(folder.resolve("a.png"));
    BufferedImage png = ImageIO.read(folder.resolve("a.png").toFile());
    try (PDDocument pdf = Loader.loadPDF(Files.readAllBytes(folder.resolve("new folder/a.PDF")))) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("Inflation ρ", MARKUP);
      BufferedImage page = new PDFRenderer(pdf).renderImage(0, 3);
      for (int colour : new int[] {BLUE, 0xFDE725}) {
        assertThat(where(page, colour).getCenterX() - where(png, colour).getCenterX())
            .isBetween(-4.0, 4.0);
        assertThat(where(page, colour).getCenterY() - where(png, colour).getCenterY())
            .isBetween(-4.0, 4.0);
      }
    }
  }

  @Test
  void anUnknownFormatLeavesTheFileAlone() throws Exception {
    Path file = Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixed().save(file))
        .withMessageContaining(".svg");
    assertThat(file).hasContent("mine");
  }

  @Test
  void anInlinePictureIsSharpAndKeepsItsColours() throws Exception {
    Figure figure =
        chart("x", "y")
            .field(
                "",
                linspace(0, 1, 65),
                Arrays.stream(linspace(0, 1, 65))
                    .mapToObj(v -> new double[] {v})
                    .toArray(double[][]::new));
    BufferedImage shown = ImageIO.read(new ByteArrayInputStream(figure.inline().bytes()));
    BufferedImage exact = figure.image(2);
    assertThat(shown.getWidth()).isEqualTo(2 * figure.inline().width());
    for (int x = 200; x < 1200; x++) {
      assertThat(rgb(shown, x, 300)).isEqualTo(rgb(exact, x, 300));
    }
  }

  @Test
  void twentyFivePicturesOfNoiseFitInFourMegabytes() {
    Random random = new Random(1);
    double[][] noise = new double[1000][];
    Arrays.setAll(noise, i -> random.doubles(100).toArray());
    int bytes = chart("x", "y").field("", linspace(0, 1, 1000), noise).inline().bytes().length;
    assertThat(25 * bytes * 4 / 3).isLessThan(4_000_000);
  }

  @Test
  void anAnimationMovesWithinStillAxes() throws Exception {
    Path file = folder.resolve("a.gif");
    animation(
            3,
            k ->
                chart("x", "y")
                    .points("", new double[] {k}, new double[] {k})
                    .colour("red")
                    .thickness(10))
        .save(file);
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (ImageInputStream input = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(input);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      BufferedImage screen = new BufferedImage(720, 340, BufferedImage.TYPE_INT_RGB);
      for (int k = 0; k < 3; k++) {
        screen.getGraphics().drawImage(reader.read(k), 0, 0, null);
        assertThat(where(screen, RED).width).isBetween(6, 11);
        assertThat(where(screen, RED).getCenterX()).isBetween(40 + 300.0 * k, 110 + 300.0 * k);
        assertThat(rgb(screen, 0, 0)).isEqualTo(0xFFFFFF);
      }
    }
  }

  @Test
  void xchartsOwnChartsSaveToo() throws Exception {
    Figure figure =
        Figure.of(
            QuickChart.getChart(
                "Growth <λ>", "x", "y", "s", new double[] {1, 2}, new double[] {2, 3}));
    figure.save(folder.resolve("x.pdf"));
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("x.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(figure.inline().width());
    }
    assertThat(Pictures.svg(figure).getElementsByTagName("desc").item(0).getTextContent())
        .startsWith("Growth <λ>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "svg", "pdf", "gif"})
  void aFigureReplacesAFigureButOtherFilesOnlyOnRequest(String ending) throws Exception {
    Figure figure = animation(2, k -> chart("x", "y").horizontal("", k).size(120, 120));
    Path file = folder.resolve("mine." + ending);
    switch (ending) {
      case "svg" -> Files.writeString(file, "<svg xmlns='http://www.w3.org/2000/svg'/>");
      case "pdf" -> {
        try (PDDocument paper = new PDDocument()) {
          paper.addPage(new PDPage());
          paper.save(file.toFile());
        }
      }
      default ->
          ImageIO.write(
              new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_INDEXED), ending, file.toFile());
    }
    byte[] theirs = Files.readAllBytes(file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> figure.save(file))
        .withMessageContainingAll("mine." + ending, "Overwrite.ANY_FILE");
    assertThat(file).hasBinaryContent(theirs);
    figure.save(file, Overwrite.ANY_FILE).save(file);
    assertThat(Files.readAllBytes(file)).isNotEqualTo(theirs);
  }
}
