package org.assimilab.notebook.chart;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads figures back, from their pixels and their SVG. */
final class Pictures {
  static final int BLUE = 0x0072B2;
  static final int RED = 0xD55E00;
  static final int GREEN = 0x009E73;

  private Pictures() {}

  static int rgb(BufferedImage image, double x, double y) {
    return image.getRGB((int) x, (int) y) & 0xFFFFFF;
  }

  /** The box around all pixels of exactly this colour; it is empty if there are none. */
  static Rectangle where(BufferedImage image, int rgb) {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (rgb(image, x, y) == rgb) {
          box.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return box;
  }

  /** The number of separate stretches of a colour along one row of pixels. */
  static int stretches(BufferedImage image, double row, int rgb) {
    return (int)
        IntStream.range(1, image.getWidth())
            .filter(x -> rgb(image, x, row) == rgb && rgb(image, x - 1, row) != rgb)
            .count();
  }

  static Document svg(Figure figure) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(figure.svg())));
  }

  static List<String> texts(Figure figure) throws Exception {
    NodeList nodes = svg(figure).getElementsByTagName("text");
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
