package org.assimilab.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.assimilab.io.DataFile;
import org.assimilab.io.ResultFile;
import org.assimilab.io.TimeSeries;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads a million dated rows of four variables, within a notebook's default heap. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx1400m", "-XX:+UseParallelGC"})
@Warmup(iterations = 1)
@Measurement(iterations = 5)
public class DataFileBenchmark {
  private static final int ROWS = 1_000_000;
  private static final String NAMES = "abcd";

  /** Wide is plain CSV; long has one value a row, with semicolons and decimal commas. */
  @Param({"wide", "long", "netcdf"})
  public String layout;

  private Path file;

  /** Writes the file. */
  @Setup
  public void write() throws IOException {
    file = Files.createTempFile("rows", layout.equals("netcdf") ? ".nc" : ".csv");
    Files.writeString(file, layout.equals("long") ? longText() : wideText());
    if (layout.equals("netcdf")) {
      ResultFile.of(read()).save(file);
    }
  }

  private static String date(int minute) {
    return LocalDateTime.of(2000, 1, 1, 0, 0).plusMinutes(minute).toString();
  }

  private static String value(SplittableRandom random) {
    return Double.toString(random.nextInt(-5000, 5000) / 100.0);
  }

  private static String wideText() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("time,a,b,c,d");
    for (int row = 0; row < ROWS; row++) {
      text.append('\n').append(date(row));
      for (int j = 0; j < NAMES.length(); j++) {
        text.append(',').append(value(random));
      }
    }
    return text.toString();
  }

  private static String longText() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("time;name;value");
    for (int row = 0; row < ROWS; row++) {
      text.append('\n').append(date(row / NAMES.length())).append(';');
      text.append(NAMES.charAt(row % NAMES.length())).append(';');
      text.append(value(random).replace('.', ','));
    }
    return text.toString();
  }

  /** From the file's bytes to a series in order of time, with every check. */
  @Benchmark
  public TimeSeries read() {
    return DataFile.of(file).read();
  }

  /** Deletes the file. */
  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }
}
