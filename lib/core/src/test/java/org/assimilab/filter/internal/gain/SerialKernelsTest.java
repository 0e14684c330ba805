package org.assimilab.filter.internal.gain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.junit.jupiter.api.Test;

class SerialKernelsTest {
  @Test
  void vectorisedLoopsRoundLikePlainOnes() {
    RandomGenerator random = Seeds.stream(3, "test");
    Ensemble plain = Ensemble.around(new double[90], 1, 5, random);
    Ensemble best = plain.copy();
    double[] observed = Seeds.gaussian(random, 5);
    double[] shrink = Seeds.gaussian(random, 5);
    double[] gain = Seeds.gaussian(random, 90);
    double[] bestGain = gain.clone();
    new SerialKernels().regress(plain.states(), observed, shrink, gain, new double[90], 3, 88);
    SerialKernels.BEST.regress(best.states(), observed, shrink, bestGain, new double[90], 3, 88);
    assertThat(SerialKernels.BEST.getClass()).isNotEqualTo(SerialKernels.class);
    assertThat(bestGain).isEqualTo(gain);
    assertThat(best.states()).isDeepEqualTo(plain.states());
  }
}
