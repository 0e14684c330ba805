package org.assimilab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A table of numbers under {@code reference/} in the test resources. */
public record Reference(List<String> header, double[][] rows) {
  public static Reference read(String name) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + name)) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
      return new Reference(
          List.of(lines.get(0).split(",")),
          lines.stream()
              .skip(1)
              .map(
                  line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public double[] column(String name) {
    assertThat(header).contains(name);
    return Arrays.stream(rows).mapToDouble(row -> row[header.indexOf(name)]).toArray();
  }

  public static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual.length).isEqualTo(expected.length);
    for (int r = 0; r < expected.length; r++) {
      assertThat(actual[r]).as("row %d", r).containsExactly(expected[r], within(tolerance));
    }
  }
}
