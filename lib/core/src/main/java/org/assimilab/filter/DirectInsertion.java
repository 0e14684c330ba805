package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.internal.Checks;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Progress;

/**
 * The simplest method: each observed value replaces its variable, whatever its error, and nothing
 * else changes (Penny et al. 2022, eq. 27). It needs observations of single variables.
 *
 * <p>A {@link DrivenModel} reads the observed values in place of its own output at its next step.
 * Its hidden state changes only then, so its analysis equals its forecast.
 */
public record DirectInsertion() implements Filter {
  @Override
  public String name() {
    return "Direct insertion";
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public boolean assumesGaussianErrors() {
    return false;
  }

  @Override
  public Analysis analysis(RandomGenerator random) {
    return (ensemble, observation) -> {
      for (double[] member : ensemble.states()) {
        insert(observation, member);
      }
    };
  }

  @Override
  public void checkModel(Model model) {
    Checks.require(
        HiddenState.isAtMostMemory(model),
        "The model's %d values are a hidden state, with no variable to overwrite: use Etkf, or run"
            + " direct insertion alone on a DrivenModel.",
        model.size());
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    if (model instanceof DrivenModel driven) {
      Anomalies.checkMembers(this, first);
      return new IntoInput(driven, observations, first);
    }
    return Filter.super.start(model, observations, first, random);
  }

  private static void insert(Observation given, double[] physical) {
    Observation observation = given.asMeasured();
    for (int j = 0; j < observation.size(); j++) {
      physical[observation.index(j)] = observation.value(j);
    }
  }

  private static final class IntoInput implements Estimator {
    private final DrivenModel model;
    private final ObservationSeries observations;
    private final Ensemble state;
    private final Stepper stepper;
    private final DrivenModel.Driver driver;
    private final double[][] input;
    private boolean inserted;

    IntoInput(DrivenModel model, ObservationSeries observations, Ensemble state) {
      this.model = model;
      this.observations = observations;
      this.state = state;
      stepper = model.stepper();
      driver = model.driver();
      input = new double[1][model.outputSize()];
    }

    @Override
    public Ensemble forecast(int cycle) {
      for (int step = model.stepsIn(observations.interval(cycle)); step > 0; step--) {
        if (inserted) {
          driver.stepAll(state.states(), input);
          inserted = false;
        } else {
          stepper.step(state.member(0));
        }
        Progress.checkStop();
      }
      return state;
    }

    @Override
    public Ensemble analyse(int cycle) {
      if (observations.at(cycle).size() > 0) {
        model.output(state.member(0), input[0]);
        insert(observations.at(cycle), input[0]);
        inserted = true;
      }
      return state;
    }
  }
}
