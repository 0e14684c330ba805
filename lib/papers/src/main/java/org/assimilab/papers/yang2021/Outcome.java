package org.assimilab.papers.yang2021;

import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Results;

/** A finished trial of the {@link Study}. Its RMSE is NaN if it diverged. */
record Outcome(Part part, AnalogTrial trial, double rmse) {
  /** Those of these parts that the recording holds. */
  static List<Outcome> of(Recording recording, List<Part> parts) {
    return parts.stream()
        .filter(part -> recording.labels().contains(part.label))
        .flatMap(part -> of(part, recording.results(part.label, AnalogTrial.class)).stream())
        .toList();
  }

  static List<Outcome> of(Part part, Results<AnalogTrial> results) {
    double[] errors = results.values("rmse", Double.NaN);
    return IntStream.range(0, errors.length)
        .mapToObj(i -> new Outcome(part, results.trials().get(i), errors[i]))
        .toList();
  }
}
