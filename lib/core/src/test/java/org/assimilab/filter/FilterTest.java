package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;

class FilterTest {
  private final Ensemble prior = Ensemble.around(new double[6], 1, 5, new SplittableRandom(1));

  /** Stands still. Its one output is its first value if the rest is memory, else their sum. */
  private record Hidden(int memorySize) implements Model {
    @Override
    public int size() {
      return 2;
    }

    @Override
    public int outputSize() {
      return 1;
    }

    @Override
    public double timeStep() {
      return 1;
    }

    @Override
    public Stepper stepper() {
      return state -> {};
    }

    @Override
    public void output(double[] state, double[] physical) {
      physical[0] = memorySize > 0 ? state[0] : state[0] + state[1];
    }
  }

  private static Observation at(int index, double value, double variance) {
    return Observation.of(ObservationOperator.select(index), new double[] {value}, variance);
  }

  private static Run analyseOnce(Model model, Method filter) {
    return Cycle.of(model, ObservationSeries.of(new double[] {1}, List.of(at(0, 4, 8))))
        .assimilate(filter, Ensemble.of(new double[] {1, 1}, new double[] {-1, -1}));
  }

  @Test
  void hiddenStateIsCorrectedThroughItsOutput() {
    Run run = analyseOnce(new Hidden(0), Etkf.members(2));
    // The output has variance 8, like the observation, so it moves half of the way to 4.
    assertThat(run.analyses().state(0)).containsExactly(new double[] {2}, within(1e-12));
    assertThat(run.lastEnsemble().mean()).containsExactly(new double[] {1, 1}, within(1e-12));
  }

  @Test
  void memoryIsLeftAlone() {
    for (Method method :
        List.of(
            Etkf.members(2).inflation(2),
            Enks.members(2).inflation(2),
            Ienks.members(2).inflation(2))) {
      Ensemble analysis = analyseOnce(new Hidden(1), method).lastEnsemble();
      assertThat(analysis.mean()[0]).isCloseTo(4 * 2.0 / (2 + 8), within(1e-12));
      assertThat(analysis.member(0)[1]).isEqualTo(1);
      assertThat(analysis.member(1)[1]).isEqualTo(-1);
    }
    for (Method method : List.of(Etkf.members(2).rotated(), Enks.members(2).rotated())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> analyseOnce(new Hidden(1), method))
          .withMessageContainingAll("memory", "drop rotated()");
    }
  }

  @Test
  void missingValueIsAsIfNeverObserved() {
    Observation gappy =
        Observation.of(
            ObservationOperator.select(1, 4), new double[] {Double.NaN, 2}, new double[] {1, 0.5});
    for (Filter filter : List.of(Etkf.members(5), Enkf.members(5))) {
      assertClose(
          filter.analyse(prior, gappy, 7).states(),
          filter.analyse(prior, at(4, 2, 0.5), 7).states(),
          0);
    }
  }

  @Test
  void nothingObservedMeansNoInflation() {
    Ensemble after = Etkf.members(5).inflation(2).analyse(prior, at(0, Double.NaN, 1), 0);
    assertClose(after.states(), prior.states(), 0);
  }

  @Test
  void localisationWrapsOnARingButNotOnALine() {
    Enkf ring = Enkf.members(5).localisation(Localisation.step(1));
    Enkf line = ring.localisation(Localisation.step(1).onLine());
    double[] before = prior.member(0);
    assertThat(ring.analyse(prior, at(0, 3, 1), 0).member(0)[5]).isNotEqualTo(before[5]);
    assertThat(ring.analyse(prior, at(0, 3, 1), 0).member(0)[2]).isEqualTo(before[2]);
    assertThat(line.analyse(prior, at(0, 3, 1), 0).member(0)[5]).isEqualTo(before[5]);
  }

  @Test
  void filtersTakeTurns() {
    List<String> calls = new ArrayList<>();
    Filter a = Filter.of("a", 3, (ensemble, observation) -> calls.add("a"));
    Filter b = Filter.of("b", 3, (ensemble, observation) -> calls.add("b"));
    Run run = Twin.of(Lorenz63.standard()).cycles(5).assimilate(Filter.inTurn(a, b).named("ab"));
    assertThat(calls).containsExactly("a", "b", "a", "b", "a");
    assertThat(run.name()).isEqualTo("ab");
  }

  @Test
  void mistakesNameTheValueAndTheRemedy() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Etkf.members(1))
        .withMessageContainingAll("is 1", "2 or more");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Enkf.members(5).inflation(-1))
        .withMessageContainingAll("-1.0", "above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Etkf.members(5).analyse(prior, at(6, 0, 1), 0))
        .withMessageContainingAll("is 6", "0 to 5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Etkf.members(4).analyse(prior, at(0, 0, 1), 0))
        .withMessageContainingAll("5 members", "set to 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Filter.inTurn(Etkf.members(4), Enkf.members(5)))
        .withMessageContainingAll("4 members", "has 5");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> analyseOnce(new Hidden(0), Enkf.members(2).localisation(Localisation.step(1))))
        .withMessageContaining("hidden state");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ienks.members(5).lag(-1))
        .withMessageContainingAll("lag is -1", "0 or more");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ParticleFilter.members(5).resampleBelow(50))
        .withMessageContainingAll("is 50", "0.0 to 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Etkf.members(1_000_000))
        .withMessageContaining("fewer members");
  }
}
