package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetensorsTest {
  private static final String NOTE = "é \"quoted\"\n\u0000 🌍";
  private Path file;
  private byte[] intact;

  @BeforeEach
  void writeSample(@TempDir Path folder) throws IOException {
    file = folder.resolve("sample.safetensors");
    Safetensors.of("sample", 2)
        .put("a", new int[] {7, -8, 9})
        .put("b", new double[][] {{1, -0.0, Double.MAX_VALUE}, {4, 5, Double.MIN_VALUE}})
        .put("c", new float[] {0.5f, 1.5f}, 1, 2, 1)
        .put("empty", new double[0])
        .put("note", NOTE)
        .write(file);
    intact = Files.readAllBytes(file);
  }

  @Test
  void readsWhatItWrote() throws IOException {
    Safetensors read = Safetensors.read(file, "sample", 3);
    assertThat(read.names()).containsExactly("a", "b", "c", "empty");
    assertThat(read.ints("a", 3)).containsExactly(7, -8, 9);
    assertThat(read.matrix("b"))
        .isDeepEqualTo(new double[][] {{1, -0.0, Double.MAX_VALUE}, {4, 5, Double.MIN_VALUE}});
    assertThat(read.floats("c", 1, 2, 1)).containsExactly(0.5f, 1.5f);
    assertThat(read.doubles("c")).containsExactly(0.5, 1.5);
    assertThat(read.doubles("empty")).isEmpty();
    assertThat(read.text("note")).isEqualTo(NOTE);
    read.write(file);
    assertThat(Files.readAllBytes(file)).isEqualTo(intact);
  }

  @Test
  void namesWhatDoesNotFit() {
    Safetensors read = Safetensors.read(file);
    assertThatThrownBy(() -> read.doubles("z")).hasMessageContaining("no tensor named z");
    assertThatThrownBy(() -> read.doubles("a")).hasMessageContaining("type I32");
    assertThatThrownBy(() -> read.doubles("b", 3, 2)).hasMessageContaining("[2, 3], not [3, 2]");
    assertThatThrownBy(() -> read.put("d", new int[3], 2, 2)).hasMessageContaining("3 values");
    assertThatThrownBy(() -> Safetensors.read(file, "network", 2))
        .hasMessageContainingAll("sample.safetensors", "'sample'", "'network'");
    assertThatThrownBy(() -> Safetensors.read(file, "sample", 1))
        .hasMessageContainingAll("sample.safetensors", "version 2", "update");
    assertThatThrownBy(() -> Safetensors.read(file.getParent()))
        .isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void refusesEveryCut() throws IOException {
    for (int length = 0; length < intact.length; length++) {
      assertRefused(Arrays.copyOf(intact, length), "cut short");
    }
  }

  @Test
  void refusesAFlippedBitInEveryByte() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < intact.length; i++) {
      byte[] bytes = intact.clone();
      bytes[i] ^= (byte) (1 << random.nextInt(8));
      assertRefused(bytes, "sample.safetensors");
    }
  }

  @Test
  void refusesRandomDamage() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    byte[] alphabet = "{}[]\",:-0123456789eE".getBytes(StandardCharsets.UTF_8);
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = intact.clone();
      for (int edits = 2 + random.nextInt(4); edits > 0; edits--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      assertRefused(bytes, "sample.safetensors");
    }
  }

  @Test
  void refusesForeignAndOversizedFiles() throws IOException {
    assertRefused("time,x,y\n0,1,2\n".getBytes(StandardCharsets.UTF_8), "not a safetensors");
    assertRefused(withHeader("{}"), "not written by assimilab");
    assertRefused(withHeader("{\"w\":{\"x\":" + "[".repeat(100_000)), "damaged");
    String huge =
        "{\"w\":{\"dtype\":\"F64\",\"shape\":[100000000],\"data_offsets\":[0,800000000]}}";
    Files.write(file, withHeader(huge));
    assertThatThrownBy(() -> Safetensors.read(file)).hasMessageContaining("cut short");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(sparse.length() + 800_000_000L);
    }
    assertThatThrownBy(() -> Safetensors.read(file)).hasMessageContaining("past the limit");
  }

  private void assertRefused(byte[] bytes, String message) throws IOException {
    Files.write(file, bytes);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Safetensors.read(file, "sample", 2))
        .withMessageContaining(message);
  }

  private static byte[] withHeader(String json) {
    byte[] text = json.getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(8 + text.length).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.putLong(text.length).put(text).array();
  }
}
