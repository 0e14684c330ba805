package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Trajectory;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTrainer;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.reservoir.Features;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.PatchLayout;
import org.assimilab.reservoir.Readout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirTraining;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A damaged file is read, or is refused in a sentence that names it, and takes little memory either
 * way. For a longer search, run with -Dfuzz=50.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFileTest {
  private static final int EFFORT = Integer.getInteger("fuzz", 1);
  private static final long MOST_BYTES = 100_000_000;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int[] ODD_COUNTS = {
    0, -1, 1, 2, 7, 1000, 50_000, 99_999_999, Integer.MAX_VALUE
  };

  private final RandomGenerator random = new SplittableRandom(EFFORT);

  @TempDir Path folder;

  /** Returns whether the file was refused. */
  private static boolean refused(Path file, Function<Path, Object> reader) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    boolean refused = false;
    try {
      reader.apply(file).toString();
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageContaining(file.getFileName().toString()).hasMessageEndingWith(".");
      assertThat(e.getMessage().length()).isLessThan(2000);
      refused = true;
    }
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_BYTES);
    return refused;
  }

  private void damageBytes(byte[] whole, int attempts, Function<Path, Object> reader)
      throws IOException {
    Path file = Files.write(folder.resolve("damaged"), whole);
    reader.apply(file);
    int refusals = 0;
    for (int attempt = 0; attempt < attempts * EFFORT; attempt++) {
      refusals += refused(Files.write(file, Damage.to(whole, random)), reader) ? 1 : 0;
    }
    assertThat(refusals).isPositive();
  }

  private static Object read(Path file) {
    return List.of(DataFile.of(file).read(), DataFile.of(file).table().shape());
  }

  @Test
  void text() throws IOException {
    for (String text : TextFileTest.sameAsClean().toList()) {
      damageBytes(text.getBytes(StandardCharsets.UTF_8), 20, DamagedFileTest::read);
    }
  }

  @Test
  void textOfInstruments() throws IOException {
    for (String text : InstrumentFileTest.SAMPLES) {
      damageBytes(text.getBytes(StandardCharsets.UTF_8), 60, DamagedFileTest::read);
    }
  }

  @Test
  void gzip() throws IOException {
    damageBytes(
        PackedFileTest.gzipped(InstrumentFileTest.SAMPLES.get(0)), 40, DamagedFileTest::read);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid-cdf1.nc",
        "grid-cdf2.nc",
        "grid-cdf5.nc",
        "conventions-cdf1.nc",
        "grid-netcdf4.nc",
        "grid-h5netcdf.nc",
        "conventions-netcdf4.nc",
        "f4-fortran-big.npy",
        "records.npy",
        "named.npz"
      })
  void binary(String name) throws IOException {
    damageBytes(
        Files.readAllBytes(BinaryFileTest.FOLDER.resolve(name)), 100, DamagedFileTest::read);
  }

  @ParameterizedTest
  @ValueSource(strings = {"late", "early"})
  void fields(String name) throws IOException {
    byte[] whole = Files.readAllBytes(FieldFileTest.FOLDER.resolve(name + ".nc"));
    damageBytes(whole, 100, file -> DataFile.of(file).fields());
  }

  @ParameterizedTest
  @ValueSource(strings = {"profiles", "slots", "indexed"})
  void stations(String name) throws IOException {
    byte[] whole = Files.readAllBytes(StationFileTest.FOLDER.resolve(name + ".nc"));
    damageBytes(whole, 60, file -> DataFile.of(file).reportTable().shape());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.nc"})
  void savedResults(String name) throws IOException {
    Path file = folder.resolve(name);
    ResultFile.of(DataFile.of(BinaryFileTest.FOLDER.resolve("records.npy")).read()).save(file);
    damageBytes(Files.readAllBytes(file), 150, DamagedFileTest::read);
  }

  @Test
  void networksAutoencodersAndCheckpoints() throws IOException {
    Path file = folder.resolve("weights");
    Network encoder =
        Network.input(1, 8)
            .convolution(2, 3, Padding.CIRCULAR)
            .elu()
            .maxPool(2)
            .dense(4)
            .initialise(1);
    Network decoder = Network.input(2).dense(8).reshape(1, 8).initialise(2);
    NetworkFiles.write(encoder, file);
    damageWeights(file, NetworkFiles::read);
    double[][] states =
        Lorenz96.standard().trajectory(Lorenz96.standard().initialState(random), 9, 1).states();
    Autoencoder autoencoder = Autoencoder.variational(encoder, decoder).standardise(states);
    AutoencoderFiles.write(autoencoder.noiseFactor(new double[][] {{1, 0}, {0.5, 1}}), file);
    damageWeights(file, AutoencoderFiles::read);
    TrainingCheckpoints.write(
        AutoencoderTrainer.ofSteps(2).batchSize(2).fit(autoencoder, states, states), file);
    damageWeights(file, TrainingCheckpoints::read);
  }

  @Test
  void reservoirs() throws IOException {
    Path file = folder.resolve("weights");
    Lorenz63 model = Lorenz63.standard();
    Trajectory past = model.trajectory(new double[] {1, 2, 20}, 300, 2);
    Reservoir reservoir = Reservoir.nodes(12).build(3, 1);
    ReservoirTraining training = ReservoirTraining.withRidge(1e-4);
    ReservoirFiles.write(training.fit(reservoir, past), file);
    damageWeights(file, ReservoirFiles::read);
    ReservoirFiles.write(training.fitHybrid(model, reservoir, past), file);
    damageWeights(file, path -> ReservoirFiles.readHybrid(path, model));
    Readout readout = Readout.of(new double[1][12]);
    ReservoirFiles.write(
        new LocalReservoirs(
            new PatchLayout(3, 1, 1),
            List.of(reservoir, reservoir, reservoir),
            Features.values()[0],
            List.of(readout, readout, readout),
            0.1),
        file);
    damageWeights(file, ReservoirFiles::readLocal);
  }

  /**
   * The checksum stops damaged bytes, so the content is also changed under a checksum that holds.
   */
  private void damageWeights(Path file, Function<Path, Object> reader) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    damageBytes(whole, 40, reader);
    int refusals = 0;
    for (int attempt = 0; attempt < 60 * EFFORT; attempt++) {
      Safetensors content = Safetensors.read(Files.write(file, whole));
      if (random.nextInt(3) == 0) {
        changeText(content);
      } else {
        changeTensor(content, content.names().get(random.nextInt(content.names().size())));
      }
      content.write(file);
      refusals += refused(file, reader) ? 1 : 0;
    }
    assertThat(refusals).isPositive();
  }

  private int oddCount() {
    return ODD_COUNTS[random.nextInt(ODD_COUNTS.length)];
  }

  private void changeText(Safetensors content) {
    List<String> keys =
        content.metadata().keySet().stream().filter(key -> !key.startsWith("assimilab")).toList();
    String key = keys.get(random.nextInt(keys.size()));
    String text = content.text(key);
    List<MatchResult> words = Pattern.compile("\\d+|[A-Z_]+").matcher(text).results().toList();
    MatchResult word = words.get(random.nextInt(words.size()));
    content.put(key, text.substring(0, word.start()) + oddCount() + text.substring(word.end()));
  }

  private void changeTensor(Safetensors content, String name) {
    int[] shape = content.shape(name);
    if (random.nextInt(4) == 0) {
      content.put(name, new double[random.nextInt(3)][random.nextInt(4)]);
    } else if (content.toString().contains(name + " I32")) {
      int[] values = content.ints(name);
      values[random.nextInt(values.length)] = oddCount();
      content.put(name, values, shape);
    } else {
      double[] values = content.doubles(name);
      values[random.nextInt(values.length)] =
          random.nextInt(3) == 0 ? Double.NaN : Math.pow(oddCount(), random.nextInt(1, 4));
      content.put(name, values, shape);
    }
  }
}
