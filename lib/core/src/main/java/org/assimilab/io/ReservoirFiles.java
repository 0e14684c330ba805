package org.assimilab.io;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.reservoir.Features;
import org.assimilab.reservoir.HybridModel;
import org.assimilab.reservoir.Readout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirModel;

/**
 * Trained reservoirs as safetensors files. A file holds the random connections themselves, not
 * their seed, so what is loaded forecasts bit for bit as what was saved. A cut, damaged, foreign or
 * newer file is an {@link IllegalArgumentException} that names it.
 */
public final class ReservoirFiles {
  private static final String RESERVOIR = "reservoir model";
  private static final String HYBRID = "hybrid model";
  private static final int VERSION = 1;
  private static final double PROBE_TOLERANCE = 1e-9;

  private ReservoirFiles() {}

  /** Replaces the file with this model, whole or not at all. */
  public static void save(ReservoirModel model, Path file) {
    parts(RESERVOIR, model.reservoir(), model.features(), model.readout(), model.timeStep())
        .write(file);
  }

  /**
   * Replaces the file with this hybrid's learned part, whole or not at all. The imperfect model is
   * code, so only one of its steps is stored, by which {@link #loadHybrid} knows it again.
   */
  public static void save(HybridModel hybrid, Path file) {
    double[] probe = hybrid.model().initialState(Seeds.stream(0, "probe"));
    parts(HYBRID, hybrid.reservoir(), hybrid.features(), hybrid.readout(), hybrid.timeStep())
        .put("probe.start", probe)
        .put("probe.end", hybrid.model().advance(probe, hybrid.stride()))
        .write(file);
  }

  /** Reads a reservoir model. */
  public static ReservoirModel load(Path file) {
    Safetensors content = Safetensors.read(file, RESERVOIR, VERSION);
    return checked(
        content,
        () ->
            new ReservoirModel(
                reservoir(content), features(content), readout(content), timeStep(content)));
  }

  /** Reads a hybrid, and joins it to the imperfect model that it was trained to correct. */
  public static HybridModel loadHybrid(Path file, Model imperfect) {
    Safetensors content = Safetensors.read(file, HYBRID, VERSION);
    double[] start = content.doubles("probe.start");
    double[] end = content.doubles("probe.end", start.length);
    double steps = timeStep(content) / imperfect.timeStep();
    int stride = (int) Math.rint(steps);
    Checks.require(
        imperfect.size() == start.length
            && stride >= 1
            && Math.abs(steps - stride) < 1e-6
            && close(imperfect.advance(start, stride), end),
        "%s was trained to correct another model than %s: give the one it was trained with.",
        file,
        imperfect);
    return checked(
        content,
        () ->
            new HybridModel(
                imperfect, reservoir(content), features(content), readout(content), stride));
  }

  private static Safetensors parts(
      String kind, Reservoir reservoir, Features features, Readout readout, double timeStep) {
    return Safetensors.of(kind, VERSION)
        .put("reservoir.row_starts", reservoir.rowStarts())
        .put("reservoir.columns", reservoir.columns())
        .put("reservoir.weights", reservoir.weights())
        .put("reservoir.inputs", new int[] {reservoir.inputs()})
        .put("reservoir.leak", new double[] {reservoir.leak()})
        .put("features", features.name())
        .put("readout", readout.weights())
        .put("time_step", new double[] {timeStep});
  }

  private static Reservoir reservoir(Safetensors content) {
    return Reservoir.of(
        content.ints("reservoir.inputs", 1)[0],
        content.doubles("reservoir.leak", 1)[0],
        content.ints("reservoir.row_starts"),
        content.ints("reservoir.columns"),
        content.doubles("reservoir.weights"));
  }

  private static Features features(Safetensors content) {
    return Features.valueOf(content.text("features"));
  }

  private static Readout readout(Safetensors content) {
    return Readout.of(content.matrix("readout"));
  }

  private static double timeStep(Safetensors content) {
    return content.doubles("time_step", 1)[0];
  }

  private static <T> T checked(Safetensors content, Supplier<T> assembly) {
    try {
      return assembly.get();
    } catch (IllegalArgumentException e) {
      throw content.invalid("holds parts that do not fit together (" + e.getMessage() + ")");
    }
  }

  private static boolean close(double[] actual, double[] expected) {
    for (int i = 0; i < actual.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= PROBE_TOLERANCE * (1 + Math.abs(expected[i])))) {
        return false;
      }
    }
    return true;
  }
}
