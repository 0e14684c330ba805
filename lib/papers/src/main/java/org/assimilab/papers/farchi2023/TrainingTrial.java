package org.assimilab.papers.farchi2023;

import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.ColumnNetwork;
import org.assimilab.model.QgChannel;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Trainer;
import org.assimilab.nn.Training;

/**
 * One point of Figure 2 (section 4.2): trains a network offline and tests it on the true error
 * along another trajectory. Its row has "test error", "target size" and "true size" (both the RMS
 * over a day), "epochs" and the packed "network".
 *
 * @param teacher what the network learns from
 * @param days the length of the data; the last eighth is for validation
 * @param spinUpDays the days of assimilation before the data start
 * @param epochs the most epochs; training stops after a quarter of that without progress
 * @param testDays the length of the test data
 * @param seed of both trajectories, the noise, the first weights and the shuffling
 */
public record TrainingTrial(
    Teacher teacher, int days, int spinUpDays, int epochs, int testDays, long seed)
    implements Trial {
  /** Checks the settings. */
  public TrainingTrial {
    Checks.atLeast("The number of days", days, 1);
    Checks.atLeast("The spin-up", spinUpDays, 0);
    Checks.atLeast("The number of epochs", epochs, 4);
    Checks.atLeast("The number of test days", testDays, 1);
  }

  /** As published: 51 days of spin-up, at most 1024 epochs and 2048 days of test data. */
  public static TrainingTrial published(Teacher teacher, int days, long seed) {
    return new TrainingTrial(teacher, days, 51, 1024, 2048, seed);
  }

  @Override
  public Row run() {
    double[] start = QgSetup.trueStart(Seeds.derive(seed, "training truth", 0));
    ErrorSamples samples =
        teacher == Teacher.TRUTH
            ? ErrorSamples.ofTruth(start, days)
            : ErrorSamples.ofAnalyses(start, spinUpDays, days, seed);
    Training training = train(samples.examples());
    ColumnNetwork network = new ColumnNetwork(QgChannel.GRID, training.network());
    ErrorSamples test =
        ErrorSamples.ofTruth(QgSetup.trueStart(Seeds.derive(seed, "test truth", 0)), testDays);
    return Row.of("test error", test.normalisedError(network))
        .with("target size", samples.dailySize())
        .with("true size", test.dailySize())
        .with("epochs", training.epochs())
        .with("network", ErrorNetworks.pack(network));
  }

  private Training train(Examples all) {
    int split = all.size() / 8 * 7;
    Examples training = all.range(0, split);
    return new Trainer(Optimiser.adam(1e-3), 1024, epochs, epochs / 4, seed)
        .fit(
            ErrorNetworks.LAYERS.initialise(seed).standardise(training),
            training,
            all.range(split, all.size()));
  }
}
