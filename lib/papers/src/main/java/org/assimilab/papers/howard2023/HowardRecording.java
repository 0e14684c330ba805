package org.assimilab.papers.howard2023;

import java.util.Map;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Results;
import org.assimilab.papers.FullSize;

/** The run at paper scale that is kept in {@code data/results}, with the paper's settings. */
@SuppressWarnings("deprecation")
public final class HowardRecording {
  private final Recording recording;

  HowardRecording(Recording recording) {
    this.recording = recording;
  }

  /** Reads it. */
  public static HowardRecording read() {
    return new HowardRecording(FullSize.of("howard2023"));
  }

  /** The trials of Table 2, by the name of their run. */
  public Map<String, Results<?>> allObs() {
    return Map.copyOf(ReleasedTrials.byRun(recording.results("Table 2", AllObsTrial.class)));
  }

  /** The trials of Table 3 with a network, by the name of their run. */
  public Map<String, Results<?>> augmented() {
    return Map.copyOf(
        ReleasedTrials.byRun(recording.results("Table 3", AlternatingTrial.class), false));
  }

  /** The trials of Table 3 without a network, by the name of their run. */
  public Map<String, Results<?>> sparse() {
    return Map.copyOf(
        ReleasedTrials.byRun(recording.results("Table 3", AlternatingTrial.class), true));
  }

  /** The controls, by the name of their rule, as {@link HowardClaims} takes them. */
  public Map<String, Results<?>> controls() {
    return Map.copyOf(ReleasedTrials.byRule(recording.results("Controls", AlternatingTrial.class)));
  }

  @Override
  public String toString() {
    return recording.toString();
  }
}
