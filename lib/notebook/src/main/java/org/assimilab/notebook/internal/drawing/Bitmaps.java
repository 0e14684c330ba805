package org.assimilab.notebook.internal.drawing;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.assimilab.internal.Text;

/** Writes PNG and GIF, and cuts a picture down to 256 colours so that they are small. */
public final class Bitmaps {
  private static final int CLEAR = 255;
  private static final int MOST_EXACT = 190;

  /** A squared distance in red, green and blue that does not show along an edge. */
  private static final int UNSEEN_ERROR = 500;

  /** A colour of the picture, and the palette's nearest to it. */
  private static final class Shade {
    private final int rgb;
    private int area;
    private int index;
    private int error = Integer.MAX_VALUE;

    Shade(int rgb) {
      this.rgb = rgb;
    }
  }

  private interface Writing {
    void to(ImageWriter writer) throws IOException;
  }

  private Bitmaps() {}

  /** Colours that fill an area stay exact; the rest, which are soft edges, move to a near one. */
  static BufferedImage indexed(BufferedImage image) {
    return indexed(image, null);
  }

  /** Likewise, but transparent wherever it equals the picture before it, if there is one. */
  public static BufferedImage indexed(BufferedImage image, BufferedImage before) {
    int[] pixels = pixels(image);
    int width = image.getWidth();
    Map<Integer, Shade> shades = new HashMap<>();
    Shade shade = null;
    for (int i = 0; i < pixels.length; i++) {
      if (i == 0 || pixels[i] != pixels[i - 1]) {
        shade = shades.computeIfAbsent(pixels[i] & 0xFFFFFF, Shade::new);
      } else if (i > width
          && pixels[i] == pixels[i - width]
          && pixels[i] == pixels[i - width - 1]) {
        shade.area++;
      }
    }
    int[] palette = palette(new ArrayList<>(shades.values()));
    IndexColorModel model =
        new IndexColorModel(
            8, CLEAR + 1, palette, 0, false, before == null ? -1 : CLEAR, DataBuffer.TYPE_BYTE);
    BufferedImage indexed =
        new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    int[] earlier = before == null ? null : pixels(before);
    for (int i = 0; i < pixels.length; i++) {
      if (i == 0 || pixels[i] != pixels[i - 1]) {
        shade = shades.get(pixels[i] & 0xFFFFFF);
      }
      indices[i] = (byte) (earlier != null && earlier[i] == pixels[i] ? CLEAR : shade.index);
    }
    return indexed;
  }

  private static int[] pixels(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  /**
   * Takes the shades of the largest areas, then always the worst served, and tells each its index.
   */
  private static int[] palette(List<Shade> shades) {
    shades.sort(
        Comparator.<Shade>comparingInt(shade -> -shade.area).thenComparing(shade -> shade.rgb));
    long exact = shades.stream().limit(MOST_EXACT).filter(shade -> shade.area >= 8).count();
    int[] palette = new int[CLEAR + 1];
    Shade worst = shades.get(0);
    for (int index = 0; index < CLEAR && (index < exact || worst.error > UNSEEN_ERROR); index++) {
      palette[index] = (index < exact ? shades.get(index) : worst).rgb;
      for (Shade shade : shades) {
        int error = distance(shade.rgb, palette[index]);
        if (error < shade.error) {
          shade.error = error;
          shade.index = index;
        }
      }
      worst = Collections.max(shades, Comparator.comparingInt(shade -> shade.error));
    }
    return palette;
  }

  private static int distance(int a, int b) {
    int red = (a >> 16) - (b >> 16);
    int green = (a >> 8 & 255) - (b >> 8 & 255);
    int blue = (a & 255) - (b & 255);
    return red * red + green * green + blue * blue;
  }

  static byte[] png(BufferedImage image) {
    return write("png", writer -> compress(writer, image, null));
  }

  /** A PNG that says how large a dot is, in millimetres, and that it is ours. */
  static byte[] printedPng(BufferedImage image, double dot) {
    return write(
        "png",
        writer -> {
          IIOMetadata metadata =
              writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
          String format = metadata.getNativeMetadataFormatName();
          IIOMetadataNode root = new IIOMetadataNode(format);
          String density = "unitSpecifier=meter pixelsPerUnitXAxis=%1$d pixelsPerUnitYAxis=%1$d";
          root.appendChild(node("pHYs", Text.format(density, Math.round(1000 / dot))));
          root.appendChild(new IIOMetadataNode("tEXt"))
              .appendChild(node("tEXtEntry", "keyword=Software value=assimilab"));
          metadata.mergeTree(format, root);
          compress(writer, image, metadata);
        });
  }

  private static void compress(ImageWriter writer, BufferedImage image, IIOMetadata metadata)
      throws IOException {
    ImageWriteParam compression = writer.getDefaultWriteParam();
    compression.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    compression.setCompressionQuality(0.2f);
    writer.write(null, new IIOImage(image, null, metadata), compression);
  }

  /** A GIF that loops for ever, from pictures of 256 colours and one size. */
  public static byte[] gif(List<BufferedImage> frames, double secondsEach) {
    return write(
        "gif",
        writer -> {
          writer.prepareWriteSequence(null);
          for (BufferedImage frame : frames) {
            IIOMetadata metadata =
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
            String format = metadata.getNativeMetadataFormatName();
            IIOMetadataNode root = new IIOMetadataNode(format);
            boolean first = frame == frames.get(0);
            root.appendChild(
                node(
                    "GraphicControlExtension",
                    Text.format(
                        "disposalMethod=doNotDispose userInputFlag=FALSE transparentColorFlag=%s"
                            + " transparentColorIndex=%d delayTime=%d",
                        first ? "FALSE" : "TRUE", CLEAR, Math.round(100 * secondsEach))));
            if (first) {
              IIOMetadataNode loop =
                  node("ApplicationExtension", "applicationID=NETSCAPE authenticationCode=2.0");
              loop.setUserObject(new byte[] {1, 0, 0});
              root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
            }
            metadata.mergeTree(format, root);
            ImageWriteParam plain = writer.getDefaultWriteParam();
            plain.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
            writer.writeToSequence(new IIOImage(frame, null, metadata), plain);
          }
          writer.endWriteSequence();
        });
  }

  private static IIOMetadataNode node(String name, String attributes) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    for (String attribute : attributes.split(" ")) {
      node.setAttribute(attribute.split("=")[0], attribute.split("=")[1]);
    }
    return node;
  }

  private static byte[] write(String format, Writing writing) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(output);
      writing.to(writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
