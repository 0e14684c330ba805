package org.assimilab.notebook.chart;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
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

/** Writes PNG and GIF, and cuts a picture down to 256 colours so that they are small. */
final class Bitmaps {
  private static final int COLOURS = 256;
  private static final int EXACT = 110;

  private interface Writing {
    void to(ImageWriter writer) throws IOException;
  }

  private Bitmaps() {}

  /** The commonest colours stay exact; the rest, mostly soft edges, move to a near one. */
  static BufferedImage indexed(BufferedImage image) {
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Map<Integer, int[]> tally = new HashMap<>();
    int[] count = null;
    for (int i = 0; i < pixels.length; i++) {
      if (i == 0 || pixels[i] != pixels[i - 1]) {
        count = tally.computeIfAbsent(pixels[i] & 0xFFFFFF, rgb -> new int[1]);
      }
      count[0]++;
    }
    int[] colours =
        tally.keySet().stream()
            .sorted(
                Comparator.<Integer>comparingInt(rgb -> -tally.get(rgb)[0])
                    .thenComparing(rgb -> rgb))
            .mapToInt(rgb -> rgb)
            .toArray();
    int[] palette = new int[COLOURS];
    int[] nearest = new int[colours.length];
    int[] distance = new int[colours.length];
    Arrays.fill(distance, Integer.MAX_VALUE);
    int next = 0;
    for (int size = 0; size < COLOURS; size++) {
      palette[size] = colours[next];
      double worst = 0;
      boolean common =
          size + 1 < Math.min(EXACT, colours.length)
              && tally.get(colours[size + 1])[0] > pixels.length / 20_000;
      for (int c = 0; c < colours.length; c++) {
        int apart = distance(colours[c], palette[size]);
        if (apart < distance[c]) {
          distance[c] = apart;
          nearest[c] = size;
        }
        if (distance[c] > worst) {
          worst = distance[c];
          next = c;
        }
      }
      if (common) {
        next = size + 1;
      } else if (worst < 150) {
        break;
      }
    }
    for (int c = 0; c < colours.length; c++) {
      tally.get(colours[c])[0] = nearest[c];
    }
    IndexColorModel model = new IndexColorModel(8, COLOURS, palette, 0, false, -1, 0);
    BufferedImage indexed =
        new BufferedImage(
            image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      indices[i] =
          i > 0 && pixels[i] == pixels[i - 1]
              ? indices[i - 1]
              : (byte) tally.get(pixels[i] & 0xFFFFFF)[0];
    }
    return indexed;
  }

  private static int distance(int a, int b) {
    int red = (a >> 16) - (b >> 16);
    int green = (a >> 8 & 255) - (b >> 8 & 255);
    int blue = (a & 255) - (b & 255);
    return red * red + green * green + blue * blue;
  }

  static byte[] png(BufferedImage image) {
    return write(
        "png",
        writer -> {
          ImageWriteParam compression = writer.getDefaultWriteParam();
          compression.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          compression.setCompressionQuality(0.2f);
          writer.write(null, new IIOImage(image, null, null), compression);
        });
  }

  /** A GIF that loops for ever, from pictures of 256 colours and one size. */
  static byte[] gif(List<BufferedImage> frames, double secondsEach) {
    return write(
        "gif",
        writer -> {
          writer.prepareWriteSequence(null);
          for (BufferedImage frame : frames) {
            IIOMetadata metadata =
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), null);
            String format = metadata.getNativeMetadataFormatName();
            IIOMetadataNode root = new IIOMetadataNode(format);
            root.appendChild(
                node(
                    "GraphicControlExtension",
                    "disposalMethod=none userInputFlag=FALSE transparentColorFlag=FALSE transparentColorIndex=0 delayTime="
                        + Math.round(100 * secondsEach)));
            if (frame == frames.get(0)) {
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
