package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LyapunovSpectrumTest {
  @Test
  void aLinearSystemHasTheRealPartsOfItsEigenvalues() {
    Model model =
        Model.ode(
            3,
            0.01,
            (x, dxdt) -> {
              dxdt[0] = -2 * x[0] + 5 * x[1];
              dxdt[1] = 0.3 * x[1] + x[2];
              dxdt[2] = -0.5 * x[2];
            });
    assertThat(LyapunovSpectrum.of(model, 3, 20_000, 1).exponents())
        .containsExactly(new double[] {0.3, -0.5, -2}, within(1e-5));
  }

  @Test
  void lorenzHasItsKnownExponentsWhichSumToItsDivergence() {
    LyapunovSpectrum spectrum = LyapunovSpectrum.of(Lorenz63.standard(), 3, 200_000, 1);
    assertThat(spectrum.exponents())
        .containsExactly(new double[] {0.906, 0, -14.572}, within(0.015));
    assertThat(Arrays.stream(spectrum.exponents()).sum()).isCloseTo(-11 - 8.0 / 3, within(1e-3));
    assertThat(spectrum.standardErrors()[0]).isBetween(0.001, 0.015);
  }

  @Test
  void kuramotoSivashinskyIsChaotic() {
    assertThat(LyapunovSpectrum.of(KuramotoSivashinsky.standard(), 1, 60_000, 1).leading())
        .isCloseTo(0.075, within(0.006));
  }

  @Test
  void saysWhatItCannotMeasure() {
    assertThatThrownBy(() -> LyapunovSpectrum.of(KuramotoSivashinsky.standard(), 64, 100, 1))
        .hasMessageContaining("fewer exponents");
    assertThatThrownBy(() -> LyapunovSpectrum.of(Lorenz63.standard(), 4, 100, 1))
        .hasMessageContaining("from 1 to the model's size, 3");
  }
}
