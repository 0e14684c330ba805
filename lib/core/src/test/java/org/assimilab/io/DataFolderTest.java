package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assimilab.internal.DataRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @Test
  void passesOverADataFolderThatLacksTheFile(@TempDir Path root) throws IOException {
    Files.createDirectories(root.resolve("lib/data"));
    Path file = Files.createFile(Files.createDirectories(root.resolve("data/a")).resolve("b.csv"));
    assertThat(DataRoot.above(root.resolve("lib/target/core.jar"), "a/b.csv")).contains(file);
    assertThat(DataFolder.file("a/b.csv", root.resolve("data").toString())).isEqualTo(file);
  }

  @Test
  void namesAFileThatIsMissing() {
    assertThatThrownBy(() -> DataFolder.file("nobody/none.csv", null))
        .hasMessageContaining("data/nobody/none.csv");
    assertThatThrownBy(() -> DataFolder.file("none.csv", "elsewhere"))
        .hasMessageContaining("none.csv");
  }
}
