package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.Reference;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;

class FilterReferenceTest {
  static Ensemble prior() {
    return ensemble("prior_ensemble");
  }

  static Observation observation() {
    Reference table = Reference.read("filters/observations.csv");
    int[] indices = Arrays.stream(table.column("index")).mapToInt(i -> (int) i).toArray();
    return Observation.of(
        ObservationOperator.select(indices), table.column("value"), table.column("variance"));
  }

  static Ensemble ensemble(String name) {
    return Ensemble.of(Reference.read("filters/" + name + ".csv").rows());
  }

  @Test
  void etkfMatchesDapper() {
    Ensemble analysis = Etkf.members(5).analyse(prior(), observation(), 0);
    assertClose(analysis.states(), ensemble("analysis_etkf").states(), 1e-11);
  }

  @Test
  void inflatedEtkfMatchesDapper() {
    Ensemble analysis = Etkf.members(5).inflation(1.05).analyse(prior(), observation(), 0);
    assertClose(analysis.states(), ensemble("analysis_etkf_inflated").states(), 1e-11);
  }

  @Test
  void letkfMatchesDapper() {
    Ensemble analysis = Letkf.members(5).radius(1.35).analyse(prior(), observation(), 0);
    assertClose(analysis.states(), ensemble("analysis_letkf").states(), 1e-11);
  }

  @Test
  void denkfMatchesDapper() {
    Ensemble analysis = Denkf.members(5).analyse(prior(), observation(), 0);
    assertClose(analysis.states(), ensemble("analysis_denkf").states(), 1e-11);
  }

  @Test
  void localisedDenkfHasTheMeanOfTheLocalisedEnkf() {
    Localisation taper = Localisation.gaspariCohn(2);
    assertThat(Denkf.members(5).localisation(taper).analyse(prior(), observation(), 0).mean())
        .containsExactly(
            Enkf.members(5).localisation(taper).analyse(prior(), observation(), 0).mean(),
            within(1e-11));
  }

  @Test
  void etkfHasTheMomentsOfTheSerialFilter() {
    Ensemble analysis = Etkf.members(5).analyse(prior(), observation(), 0);
    Ensemble serial = ensemble("analysis_serial_ensrf");
    assertThat(analysis.mean()).containsExactly(serial.mean(), within(1e-11));
    assertClose(analysis.covariance(), serial.covariance(), 1e-11);
  }

  @Test
  void centredEnkfHasTheMeanOfTheDeterministicFilter() {
    assertThat(Enkf.members(5).analyse(prior(), observation(), 3).mean())
        .containsExactly(ensemble("analysis_denkf").mean(), within(1e-11));
  }

  @Test
  void gaspariCohnMatchesDapper() {
    Reference table = Reference.read("filters/gaspari_cohn.csv");
    double[] distances = table.column("distance");
    double[] widths = table.column("half_width");
    double[] weights = new double[distances.length];
    Arrays.setAll(weights, i -> Localisation.gaspariCohn(widths[i]).weight(distances[i]));
    assertThat(weights).containsExactly(table.column("weight"), within(1e-13));
  }

  @Test
  void twoMemberEtkfIsTheKalmanFilterOfTheNile() {
    Reference nile = Reference.read("filters/nile_local_level.csv");
    double[] flow = nile.column("flow");
    ObservationOperator level = ObservationOperator.select(0);
    ObservationSeries series =
        ObservationSeries.of(
            Arrays.stream(nile.column("year")).map(year -> year - 1871).toArray(),
            IntStream.range(0, flow.length)
                .mapToObj(k -> Observation.of(level, new double[] {flow[k]}, 15099))
                .toList());
    Filter addNoiseThenAnalyse =
        Filter.of(
            "Kalman",
            2,
            random -> {
              Analysis etkf = Etkf.members(2).analysis(random);
              double[] levelVariance = {0};
              return (ensemble, observation) -> {
                ensemble.inflate(Math.sqrt(1 + levelVariance[0] / ensemble.variance()[0]));
                etkf.apply(ensemble, observation);
                levelVariance[0] = 1469.1;
              };
            });
    double offset = Math.sqrt(1e7 / 2);
    Run run =
        Cycle.of(Model.ode(1, 1, (x, dxdt) -> dxdt[0] = 0), series)
            .assimilate(
                addNoiseThenAnalyse, Ensemble.of(new double[] {offset}, new double[] {-offset}));

    assertThat(run.analyses().variable(0))
        .containsExactly(nile.column("filtered_mean"), within(1e-6));
    assertThat(Arrays.stream(run.spreads()).map(s -> s * s).toArray())
        .containsExactly(nile.column("filtered_variance"), within(1e-6));
  }
}
