package org.assimilab.notebook.internal.drawing;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.assimilab.notebook.internal.Html;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.SVGUnits;

/** Writes SVG and PDF in which text is still text. */
public final class VectorFormats {
  private static final Pattern LINE =
      Pattern.compile("<line x1='([^']*)' y1='([^']*)' x2='([^']*)' y2='([^']*)' ([^>]*)/>");

  private VectorFormats() {}

  /** The drawing as an SVG document, with its alt text. */
  public static String svg(Drawing drawing, String description) {
    double pixel = drawing.pixel();
    SVGGraphics2D graphics =
        pixel == 0
            ? new SVGGraphics2D(drawing.width(), drawing.height())
            : new SVGGraphics2D(pixel * drawing.width(), pixel * drawing.height(), SVGUnits.MM);
    graphics.setDefsKeyPrefix("plot-");
    graphics.setGeomDoubleConverter(value -> Double.toString(Math.round(100 * value) / 100.0));
    graphics.setFontFunction(family -> "Liberation Sans, Arial, Helvetica, sans-serif");
    drawing.paint(graphics);
    // Browsers do not inherit xml:space, and would drop the space after a subscript.
    String svg =
        joinLines(graphics.getSVGElement()).replace("<text ", "<text xml:space='preserve' ");
    int opened = svg.indexOf('>');
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + svg.substring(0, opened)
        + " viewBox='0 0 "
        + drawing.width()
        + " "
        + drawing.height()
        + "'><desc>"
        + Html.escape(description)
        + "</desc>"
        + svg.substring(opened + 1)
        + "\n";
  }

  /** XChart draws a curve piece by piece; one path for each is far smaller, and easy to edit. */
  private static String joinLines(String svg) {
    StringBuilder joined = new StringBuilder();
    Matcher line = LINE.matcher(svg);
    int copied = 0;
    String style = null;
    String end = null;
    while (line.find()) {
      if (line.start() > copied || !line.group(5).equals(style)) {
        joined.append(style == null ? "" : "'/>").append(svg, copied, line.start());
        style = line.group(5);
        joined.append("<path fill='none' ").append(style).append(" d='");
        end = null;
      }
      String start = line.group(1) + "," + line.group(2);
      joined.append(start.equals(end) ? "" : "M" + start);
      end = line.group(3) + "," + line.group(4);
      joined.append('L').append(end);
      copied = line.end();
    }
    return joined.append(style == null ? "" : "'/>").append(svg, copied, svg.length()).toString();
  }

  /** The drawing as a PDF of one page. */
  public static byte[] pdf(Drawing drawing) {
    try (PDDocument document = new PDDocument();
        InputStream fontFile = Pen.fontFile();
        EmbeddedFont text = new EmbeddedFont(PDType0Font.load(document, fontFile))) {
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, drawing.width(), drawing.height());
      graphics.setFontTextDrawer(text);
      drawing.paint(graphics);
      graphics.dispose();
      float scale =
          drawing.pixel() == 0 ? 1 : (float) (drawing.pixel() / Drawing.MILLIMETRES_A_POINT);
      PDPage page = new PDPage(new PDRectangle(scale * drawing.width(), scale * drawing.height()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(scale, scale));
        content.drawForm(graphics.getXFormObject());
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Embeds the charts' font. Characters of any other font become outlines. */
  private static final class EmbeddedFont extends PdfBoxGraphics2DFontTextDrawer {
    private final PDFont embedded;

    EmbeddedFont(PDFont embedded) {
      this.embedded = embedded;
    }

    @Override
    protected boolean hasDynamicFontMapping() {
      return true;
    }

    @Override
    protected PDFont mapFont(Font font, IFontTextDrawerEnv environment) {
      return font.getFontName().equals(Pen.FONT.getFontName()) ? embedded : null;
    }
  }
}
