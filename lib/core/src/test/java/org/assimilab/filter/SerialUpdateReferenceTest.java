package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.util.Arrays;
import org.assimilab.Reference;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class SerialUpdateReferenceTest {
  private static final Localisation TAPER = Localisation.gaussian(3);

  private static Ensemble members(String name) {
    Reference table = Reference.read("multiscale-l96/" + name + ".csv");
    return Ensemble.of(table.header().stream().map(table::column).toArray(double[][]::new));
  }

  private static Observation observation() {
    Reference table = Reference.read("multiscale-l96/update_obs.csv");
    int[] indices = Arrays.stream(table.column("index")).mapToInt(i -> (int) i).toArray();
    return Observation.of(ObservationOperator.select(indices), table.column("y"), 0.5);
  }

  @Test
  void esrfMatchesDapper() {
    Ensemble analysis =
        Esrf.members(5).analyse(FilterReferenceTest.prior(), FilterReferenceTest.observation(), 0);
    assertClose(
        analysis.states(), FilterReferenceTest.ensemble("analysis_serial_ensrf").states(), 1e-11);
  }

  @Test
  void localisedEsrfMatches() {
    Esrf filter = Esrf.members(8).localisation(TAPER).inflation(Math.sqrt(1.05));
    Ensemble analysis = filter.analyse(members("update_prior"), observation(), 0);
    assertClose(analysis.states(), members("update_esrf").states(), 1e-10);
  }

  @Test
  void enoiMatches() {
    Reference table = Reference.read("multiscale-l96/update_enoi.csv");
    double[][] prior = members("update_prior").states();
    EnsembleSource source =
        random ->
            (forecast, members) -> {
              for (int n = 0; n < members.length; n++) {
                System.arraycopy(prior[n], 0, members[n], 0, forecast.length);
              }
            };
    Enoi enoi = Enoi.of(source).samples(8).spread(0.7).localisation(TAPER);
    assertThat(enoi.analyse(Ensemble.of(table.column("forecast")), observation(), 0).member(0))
        .containsExactly(table.column("analysis"), within(1e-10));
  }
}
