package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.assimilab.model.Trajectory;
import org.assimilab.papers.penny2022.Ring;
import org.assimilab.papers.penny2022.Surrogate;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirModel;
import org.assimilab.reservoir.ReservoirTraining;
import org.assimilab.score.Scores;

/**
 * Penny et al.'s (2022) Model 1 with 2000 nodes, trained or run in closed loop for 40,000 steps.
 * The error is the mean RMSE of the first steps of a forecast beyond the training data.
 */
final class ReservoirRace implements Race {
  private static final int STEPS = 40_000;
  private static final int HISTORY = 1000;
  private static final int SCORED = 100;

  /** Large enough that the weights do not hang on the solver's rounding. */
  private static final ReservoirTraining TRAINING = ReservoirTraining.withRidge(1e-4).warmUp(100);

  private final Reservoir reservoir = Surrogate.model1(1).nodes(2000).design().build(6, 1);
  private final Trajectory series = Ring.SIX.training(STEPS);
  private final Trajectory history = Ring.SIX.test().slice(0, HISTORY);
  private final Trajectory future = Ring.SIX.test().slice(HISTORY, HISTORY + SCORED);
  private final ReservoirModel trained;

  ReservoirRace(boolean forecasts) {
    trained = forecasts ? TRAINING.fit(reservoir, series) : null;
  }

  @Override
  public void share(Path folder) {
    var inputs =
        Contender.inputs()
            .put("recurrent", reservoir.recurrentMatrix())
            .put("input", reservoir.inputMatrix())
            .put(
                "settings", new double[] {reservoir.leak(), TRAINING.ridge(), TRAINING.warmUp()}, 3)
            .put("series", series.states())
            .put("history", history.states())
            .put("future", future.states());
    (trained == null ? inputs : inputs.put("readout", trained.readout().weights()))
        .write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    if (trained == null) {
      ReservoirModel model = TRAINING.fit(reservoir, series);
      return () -> error(model.forecast(history, SCORED));
    }
    Trajectory forecast = trained.forecast(history, STEPS);
    return () -> error(forecast);
  }

  /** A forecast's first state is the history's last. */
  private double error(Trajectory forecast) {
    return IntStream.range(0, SCORED)
        .mapToDouble(k -> Scores.rmse(forecast.state(k + 1), future.state(k)))
        .average()
        .orElseThrow();
  }
}
