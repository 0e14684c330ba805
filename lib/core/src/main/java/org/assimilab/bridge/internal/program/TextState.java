package org.assimilab.bridge.internal.program;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.progress.Progress;

/** A state as text: written one value a line, and read in any lines, as Fortran and C print. */
record TextState(int size) implements StateFile {
  private static final Pattern NAN = Pattern.compile("(?i)[+-]?nan[qs]?(\\(\\w*\\))?");

  /** Fortran drops the E of an exponent with three digits. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d*\\.\\d+)([+-]\\d{3})");

  /** Some compilers print 3*0.0 for three equal values. */
  private static final Pattern REPEATED = Pattern.compile("([1-9]\\d{0,8})\\*(.+)");

  @Override
  public void write(Path file, double[] state) throws IOException {
    try (Writer text = Files.newBufferedWriter(file)) {
      for (double value : state) {
        text.append(Double.toString(value)).append('\n');
      }
    }
  }

  @Override
  public double[] read(Path file) throws IOException {
    double[] state = new double[size];
    long count = 0;
    try (BufferedReader text = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      int row = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), row++) {
        Progress.checkStop();
        int comment = line.indexOf('#');
        var words = new StringTokenizer(comment < 0 ? line : line.substring(0, comment), " \t,");
        while (words.hasMoreTokens()) {
          String word = words.nextToken();
          Matcher repeated = word.indexOf('*') > 0 ? REPEATED.matcher(word) : null;
          boolean repeats = repeated != null && repeated.matches();
          double value = number(repeats ? repeated.group(2) : word, row);
          long end = count + (repeats ? Integer.parseInt(repeated.group(1)) : 1);
          Arrays.fill(state, (int) Math.min(count, size), (int) Math.min(end, size), value);
          count = end;
        }
      }
    }
    Checks.require(count == size, "It has %d values, and the model needs %d.", count, size);
    return state;
  }

  private static double number(String word, int row) {
    double value = NumberText.read(word, '.');
    if (!Double.isNaN(value) || NAN.matcher(word).matches()) {
      return value;
    }
    Matcher bare = BARE_EXPONENT.matcher(word);
    Checks.require(
        bare.matches(),
        "Its line %d has %s, which is no number: %s.",
        row,
        Names.quote(word),
        word.contains("**")
            ? "a value did not fit its Fortran format, so write with es25.17"
            : "write only the state's values, and put # before any other text");
    return Double.parseDouble(bare.group(1) + "E" + bare.group(2));
  }
}
