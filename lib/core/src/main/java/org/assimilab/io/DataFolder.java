package org.assimilab.io;

import java.nio.file.Files;
import java.nio.file.Path;
import org.assimilab.internal.Checks;
import org.assimilab.internal.DataRoot;

/** Finds the files of the project's {@code data} folder, whatever the working folder is. */
public final class DataFolder {
  private DataFolder() {}

  /**
   * The file of this name, such as {@code "paper/weights.safetensors"}, in the folder that {@code
   * ASSIMILAB_DATA} names, as it does in every notebook. A plain program without that variable gets
   * the nearest folder named {@code data} above the library's own jar, or else above the working
   * folder.
   */
  public static Path file(String name) {
    return file(name, DataRoot.named());
  }

  static Path file(String name, String folder) {
    if (folder != null) {
      Path file = Path.of(folder, name);
      Checks.require(
          Files.exists(file),
          "There is no file %s: check the name and ASSIMILAB_DATA, or make the file again as the README of its folder says.",
          file);
      return file;
    }
    return DataRoot.nearest(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no data/"
                        + name
                        + " above the library or the working folder: check the name, or set ASSIMILAB_DATA."));
  }
}
