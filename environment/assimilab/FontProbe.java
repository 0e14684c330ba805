import java.awt.Font;
import java.awt.image.BufferedImage;

/** Fails unless this Java can draw text, as every chart does. */
class FontProbe {
  public static void main(String[] arguments) {
    var graphics = new BufferedImage(40, 20, BufferedImage.TYPE_INT_RGB).createGraphics();
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    graphics.drawString("x", 2, 14);
  }
}
