package org.assimilab.papers.howard2023;

import java.util.HashMap;
import java.util.Map;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Results;
import org.assimilab.papers.FullSize;

/**
 * The run at paper scale that is kept in {@code data/results}. Its rows may be those of the
 * notebook's own trials or of the deprecated ones, which give the same numbers.
 */
@SuppressWarnings("deprecation")
public final class HowardRecording {
  private final Map<String, Results<?>> allObs = new HashMap<>();
  private final Map<String, Results<?>> augmented = new HashMap<>();
  private final Map<String, Results<?>> sparse = new HashMap<>();
  private final Map<String, Results<?>> controls = new HashMap<>();

  private HowardRecording(Recording recording) {
    if (recording.labels().contains("Table 3")) {
      Results<AlternatingTrial> table3 = recording.results("Table 3", AlternatingTrial.class);
      allObs.putAll(ReleasedTrials.byRun(recording.results("Table 2", AllObsTrial.class)));
      augmented.putAll(ReleasedTrials.byRun(table3, false));
      sparse.putAll(ReleasedTrials.byRun(table3, true));
      controls.putAll(ReleasedTrials.byRule(recording.results("Controls", AlternatingTrial.class)));
    } else {
      allObs.putAll(recording.results("Table 2").groupBy(HowardRecording::name));
      augmented.putAll(recording.results("Table 3, augmented").groupBy(HowardRecording::name));
      sparse.putAll(recording.results("Table 3, sparse").groupBy(HowardRecording::name));
      controls.putAll(recording.results("Controls").groupBy(HowardRecording::name));
      controls.put("Augmented", recording.results("Networks on the controls' truths"));
    }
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
    return of(FullSize.of("howard2023"));
  }

  /** Any run of the notebook at paper scale. */
  public static HowardRecording of(Recording recording) {
    return new HowardRecording(recording);
  }

  /** The trials of Table 2, by the name of their run. */
  public Map<String, Results<?>> allObs() {
    return Map.copyOf(allObs);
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
