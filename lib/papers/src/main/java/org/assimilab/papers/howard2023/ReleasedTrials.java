package org.assimilab.papers.howard2023;

import java.util.Map;
import org.assimilab.experiment.Results;

/** Sorts results of the deprecated trials under the names that the notebook gives its own. */
@SuppressWarnings("deprecation")
final class ReleasedTrials {
  private ReleasedTrials() {}

  static Map<String, Results<AllObsTrial>> byRun(Results<AllObsTrial> results) {
    return results.groupBy(trial -> trial.setting().toString());
  }

  static Map<String, Results<AlternatingTrial>> byRun(
      Results<AlternatingTrial> results, boolean sparse) {
    return results
        .where(trial -> trial.dense() instanceof DenseStep.Ignored == sparse)
        .groupBy(trial -> trial.setting().toString());
  }

  static Map<String, Results<AlternatingTrial>> byRule(Results<AlternatingTrial> results) {
    return results.groupBy(trial -> name(trial.dense()));
  }

  private static String name(DenseStep step) {
    if (step instanceof DenseStep.FixedGain fixed) {
      return "Fixed gain " + fixed.gain();
    }
    if (step instanceof DenseStep.Learned) {
      return "Augmented";
    }
    if (step instanceof DenseStep.SiteBySite) {
      return "Site by site";
    }
    return step instanceof DenseStep.FullEnkf ? "Full EnKF" : "SparseObs";
  }
}
