package org.assimilab.io;

import java.nio.file.Path;
import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.tensors.SafetensorsFormat;
import org.assimilab.nn.Learning;
import org.assimilab.nn.internal.training.LearningState;

/** A learner's checkpoint. */
final class LearningFile {
  private static final String KIND = "learning";
  private static final int VERSION = 1;

  private LearningFile() {}

  static void write(Learning learning, Path file) {
    LearningState state = LearningState.of(learning);
    Safetensors.of(KIND, VERSION)
        .put("values", state.values())
        .put("moments", state.moments())
        .put("carried", state.carried())
        .put("curve", state.curve())
        .put("finished", Boolean.toString(state.finished()))
        .put("fingerprint", Long.toString(state.fingerprint()))
        .write(file);
  }

  static Learning read(Path file) {
    Safetensors content = Safetensors.read(file, KIND, VERSION);
    double[][] curve = content.matrix("curve");
    try {
      Checks.require(
          curve.length > 0 && Arrays.stream(curve).allMatch(row -> row.length == 2),
          "its curve is not of steps and losses");
      return new LearningState(
              content.doubles("values"),
              content.doubles("moments"),
              content.doubles("carried"),
              curve,
              Boolean.parseBoolean(content.text("finished")),
              Long.parseLong(content.text("fingerprint")))
          .toLearning();
    } catch (IllegalArgumentException e) {
      throw content.invalid(
          "holds no usable training (" + SafetensorsFormat.brief(e.getMessage()) + ")");
    }
  }
}
