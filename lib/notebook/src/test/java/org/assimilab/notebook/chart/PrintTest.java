package org.assimilab.notebook.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.notebook.Notebook.chart;
import static org.assimilab.notebook.Notebook.panels;
import static org.assimilab.notebook.Notebook.sketch;
import static org.assimilab.notebook.Notebook.slider;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.assimilab.notebook.internal.drawing.Formulas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.QuickChart;

class PrintTest {
  private static final double POINTS_A_MILLIMETRE = 72 / 25.4;

  @TempDir private Path folder;

  private static Chart labelled(String label) {
    return chart(label, "").line("", new double[] {1, 3, 2});
  }

  static Stream<Figure> figures() {
    return Stream.of(
        labelled("a"),
        labelled("a").size(900, 300),
        panels(labelled("a"), labelled("b")),
        sketch().box("One", 0, 0).box("Two", 1, 0).arrow("One", "Two"),
        slider("k", new int[] {1, 2}, k -> labelled("a")),
        Figure.of(QuickChart.getChart("t", "x", "y", "s", new double[] {1}, new double[] {2})));
  }

  @ParameterizedTest
  @MethodSource("figures")
  void eachFormatHasTheSizeAskedFor(Figure figure) throws Exception {
    Figure printed = figure.forPrint(100, 60, 8);
    // Twice, since a printed figure too must be known as ours.
    printed.save(folder.resolve("a.pdf")).save(folder.resolve("a.png"));
    printed.save(folder.resolve("a.pdf")).save(folder.resolve("a.png"));
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
      PDRectangle page = pdf.getPage(0).getMediaBox();
      assertThat(page.getWidth() / POINTS_A_MILLIMETRE).isCloseTo(100, within(0.001));
      assertThat(page.getHeight() / POINTS_A_MILLIMETRE).isCloseTo(60, within(0.15));
    }
    byte[] png = Files.readAllBytes(folder.resolve("a.png"));
    int density = new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs") + 4;
    double dotsAMetre = ByteBuffer.wrap(png).getInt(density);
    assertThat(dotsAMetre * 0.0254).isCloseTo(600, within(0.1));
    assertThat(1000 * ByteBuffer.wrap(png).getInt(16) / dotsAMetre).isCloseTo(100, within(0.1));
    String width = Pictures.svg(figure.forPrint(100, 8)).getDocumentElement().getAttribute("width");
    assertThat(width).endsWith("mm");
    assertThat(Double.parseDouble(width.replace("mm", ""))).isCloseTo(100, within(0.01));
  }

  private TextPosition letter(Figure figure, String letter) throws IOException {
    figure.save(folder.resolve("letters.pdf"));
    List<TextPosition> found = new ArrayList<>();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("letters.pdf").toFile())) {
      new PDFTextStripper() {
        @Override
        protected void processTextPosition(TextPosition text) {
          found.add(text);
        }
      }.getText(pdf);
    }
    return found.stream().filter(text -> text.getUnicode().equals(letter)).findAny().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {84, 174})
  void labelsHaveTheFontSizeAtAnyWidth(double width) throws IOException {
    assertThat((double) letter(labelled("Q").forPrint(width, 9), "Q").getXScale())
        .isCloseTo(9, within(0.03));
  }

  @Test
  void aFormulaHasGreekAndStackedScripts() throws IOException {
    Figure figure = labelled("$\\sigma_{obs}^f$ Q").forPrint(84, 8);
    TextPosition base = letter(figure, "σ");
    TextPosition lower = letter(figure, "o");
    TextPosition upper = letter(figure, "f");
    assertThat(lower.getY()).isGreaterThan(base.getY() + 1);
    assertThat(upper.getY()).isLessThan(base.getY() - 1);
    assertThat(upper.getX()).isCloseTo(lower.getX(), within(0.01f));
    assertThat(upper.getXScale()).isLessThan(0.8f * base.getXScale());
    assertThat(letter(figure, "Q").getX()).isGreaterThan(letter(figure, "s").getEndX());
    assertThat(letter(figure, "Q").getY()).isEqualTo(base.getY());
  }

  @Test
  void spacesStayButForTheOneThatEndsTheNameOfALetter() {
    assertThat(Formulas.marked("$\\Delta x = \\rho \\times t$").replace((char) 0xA0, ' '))
        .isEqualTo("Δx = ρ × t");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sea_level^2", "$5 to $10", "US$/A$", "$\\frac{a}{b}$", "$x_{a$", "$a^$", "$a}$"})
  void otherTextStaysAsTyped(String text) throws Exception {
    assertThat(Pictures.texts(labelled(text))).contains(text);
  }

  @Test
  void whatDoesNotFitIsRefusedWithTheRoomThatItNeeds() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> labelled("a").forPrint(20, 12))
        .withMessageContaining("a width of 40 mm");
    Figure wide = sketch().box("One", 0, 0).box("Two", 5, 0).box("Three", 3, 0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> wide.forPrint(40, 10).svg())
        .withMessageContaining("smaller font");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> labelled("a").forPrint(8400, 8))
        .withMessageContaining("8400");
  }
}
