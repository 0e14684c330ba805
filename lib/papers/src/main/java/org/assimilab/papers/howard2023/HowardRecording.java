package org.assimilab.papers.howard2023;

import java.util.HashMap;
import java.util.Map;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Results;
import org.assimilab.papers.FullSize;

/** The run at paper scale that is kept in {@code data/results}. */
public final class HowardRecording {
  private final Map<String, Results<?>> allObs = new HashMap<>();
  private final Map<String, Results<?>> augmented = new HashMap<>();
  private final Map<String, Results<?>> sparse = new HashMap<>();
  private final Map<String, Results<?>> controls = new HashMap<>();
  private final Results<?> few;

  private HowardRecording(Recording recording) {
    few = recording.results("Table 2, s3");
    allObs.putAll(recording.results("Table 2").groupBy(HowardRecording::name));
    augmented.putAll(recording.results("Table 3, augmented").groupBy(HowardRecording::name));
    sparse.putAll(recording.results("Table 3, sparse").groupBy(HowardRecording::name));
    controls.putAll(recording.results("Controls").groupBy(HowardRecording::name));
    controls.put("Augmented", recording.results("Networks on the controls' truths"));
  }

  /** A cell's record is recorded as a map, and a filter as its name with its size in brackets. */
  private static String name(Case<Object> trial) {
    Object name = trial.setting();
    if (name instanceof Map<?, ?> parts) {
      name = parts.get(parts.containsKey("name") ? "name" : "setting");
    }
    return String.valueOf(name).replaceFirst("\\[.*", "");
  }

  /** The one in {@code data/results}. */
  public static HowardRecording read() {
    return of(FullSize.ofCells("howard2023"));
  }

  /** Any run of the notebook at paper scale. */
  public static HowardRecording of(Recording recording) {
    return new HowardRecording(recording);
  }

  /** The trials of Table 2, by the name of their run. */
  public Map<String, Results<?>> allObs() {
    return Map.copyOf(allObs);
  }

  /** The further trials of Table 2's s3. */
  public Results<?> few() {
    return few;
  }

  /** The trials of Table 3 with a network, by the name of their run. */
  public Map<String, Results<?>> augmented() {
    return Map.copyOf(augmented);
  }

  /** The trials of Table 3 without a network, by the name of their run. */
  public Map<String, Results<?>> sparse() {
    return Map.copyOf(sparse);
  }

  /** The controls, by the name of their rule, such as "Fixed gain 0.2" or "Augmented". */
  public Map<String, Results<?>> controls() {
    return Map.copyOf(controls);
  }

  @Override
  public String toString() {
    return "The recorded run of howard2023";
  }
}
