package org.assimilab.notebook.internal.drawing;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.assimilab.internal.OwnFiles;

/** Tells a saved figure from a user's photograph, drawing or paper, by how it is laid out. */
public final class SavedFigures {
  private static final int PNG_SECOND_CHUNK = 37;
  private static final int GIF_PALETTE = 13;

  private SavedFigures() {}

  /** Whether this library saved the file. */
  public static boolean isOurs(Path file) throws IOException {
    String start = OwnFiles.start(file, 2000);
    if (start.startsWith("\211PNG")) {
      // Nearly every other writer puts its name, a resolution or a colour profile before the
      // pixels.
      return start.startsWith("IDAT", PNG_SECOND_CHUNK)
          || start.contains("tEXtSoftware\0assimilab");
    } else if (start.startsWith("GIF89a") && start.length() > GIF_PALETTE) {
      // Other writers ask for the loop before the first frame's delay.
      int blocks = GIF_PALETTE + 3 * (2 << (start.charAt(10) & 7));
      return start.startsWith("!\371", blocks) && start.startsWith("!\377\13NETSCAPE", blocks + 8);
    } else if (start.startsWith("%PDF")) {
      return isOneBareDrawing(file);
    }
    return start.matches("(?s)<\\?xml[^>]*>\\s*<svg [^>]*xmlns:jfreesvg[^>]*'><desc>.*");
  }

  private static boolean isOneBareDrawing(Path file) throws IOException {
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      if (document.getNumberOfPages() != 1
          || !document.getDocumentInformation().getMetadataKeys().isEmpty()) {
        return false;
      }
      PDPage page = document.getPage(0);
      return page.getResources() != null
          && page.getResources().getXObjectNames().iterator().hasNext()
          && !page.getResources().getFontNames().iterator().hasNext()
          && page.getAnnotations().isEmpty();
    }
  }
}
