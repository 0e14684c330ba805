package org.assimilab.notebook.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.assimilab.notebook.internal.Html;
import org.jfree.svg.SVGGraphics2D;

/** Writes SVG and PDF in which text is still text. */
final class VectorFormats {
  private VectorFormats() {}

  static String svg(Drawing drawing, String description) {
    SVGGraphics2D graphics = new SVGGraphics2D(drawing.width(), drawing.height());
    graphics.setDefsKeyPrefix("clip");
    graphics.setGeomDoubleConverter(value -> Double.toString(Math.round(100 * value) / 100.0));
    graphics.setFontFunction(family -> "Liberation Sans, Arial, Helvetica, sans-serif");
    drawing.paint(graphics);
    String svg = graphics.getSVGElement();
    int opened = svg.indexOf('>');
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + svg.substring(0, opened)
        + " viewBox='0 0 "
        + drawing.width()
        + " "
        + drawing.height()
        + "' xml:space='preserve'><desc>"
        + Html.escape(description)
        + "</desc>"
        + svg.substring(opened + 1)
        + "\n";
  }

  static byte[] pdf(Drawing drawing) {
    try (PDDocument document = new PDDocument();
        InputStream fontFile = Pen.fontFile();
        EmbeddedFont text = new EmbeddedFont(PDType0Font.load(document, fontFile))) {
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, drawing.width(), drawing.height());
      graphics.setFontTextDrawer(text);
      drawing.paint(graphics);
      graphics.dispose();
      PDPage page = new PDPage(new PDRectangle(drawing.width(), drawing.height()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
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
