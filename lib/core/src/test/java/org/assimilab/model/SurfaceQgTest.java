package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.space.Field;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfaceQgTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double KELVIN = 1e-4 * 300 / 9.8;
  private static final SurfaceQg SMALL = SurfaceQg.standard().points(16).stepsPerDay(24);

  private final SplittableRandom random = new SplittableRandom(1);

  /** A cosine of so many periods in x and y, with an amplitude in K at the ground and the lid. */
  private record Wave(int x, int y, double ground, double lid) {
    double phase(Place at) {
      return 2 * Math.PI * (x * at.x() + y * at.y()) / 20_000 + 1;
    }

    double wavenumber() {
      return 2 * Math.PI * Math.hypot(x, y) / 2e7;
    }

    double theta(Place at) {
      return at.level() == 0 ? ground : lid;
    }

    double psi(Place at) {
      double mu = wavenumber() * 1e6;
      double own = theta(at) / Math.tanh(mu);
      double across = (ground + lid - theta(at)) / Math.sinh(mu);
      return 1e4 / mu / KELVIN * (at.level() == 0 ? across - own : own - across);
    }

    double[] on(SurfaceQg model) {
      return Field.of(model.space().orElseThrow(), at -> theta(at) * Math.cos(phase(at))).values();
    }
  }

  /** 80 points take the passes of 5 and 2 that the standard grid does not. */
  @ParameterizedTest
  @ValueSource(ints = {16, 80})
  void twoWavesMakeTheirDifferenceAndNoAliasOfTheirSum(int points) {
    SurfaceQg model = SMALL.points(points).stepsPerDay(1 << 24).relaxation(NONE).diffusion(NONE);
    Wave a = new Wave(points / 2 - 1, 2, 3, -1);
    Wave b = new Wave(3, 5, 1, 2);
    double cross = (a.x * b.y - a.y * b.x) * Math.pow(2 * Math.PI / 2e7, 2) * 86_400;
    Field expected =
        Field.of(
            model.space().orElseThrow(),
            at ->
                cross
                    * (b.psi(at) * a.theta(at) - a.psi(at) * b.theta(at))
                    * Math.cos(a.phase(at) - b.phase(at))
                    / 2);
    double[] start = Vectors.plus(a.on(model), 1, b.on(model));
    double[] change = Vectors.plus(model.advance(start, 1), -1, start);

    assertThat(Arrays.stream(change).map(d -> d / model.timeStep()).toArray())
        .containsExactly(expected.values(), within(1e-4 * expected.rms()));
  }

  @Test
  void aLoneWaveDecaysByRelaxationAndDiffusion() {
    SurfaceQg model = SMALL.jet(0).relaxation(4).diffusion(0.25);
    double[] start = new Wave(3, -4, 2, 1).on(model);
    double left = Math.exp(-1 / 4.0 - Math.pow(5 / 8.0, 8) / 0.25);

    assertThat(model.advance(start, model.stepsIn(1)))
        .containsExactly(Arrays.stream(start).map(v -> v * left).toArray(), within(1e-9));
  }

  @Test
  void theJetIsSteadyAndItsWindsDifferByU() {
    SurfaceQg model = SMALL.jet(30).diffusion(NONE);
    double[] jet = model.jetState();
    double[] psi = model.streamFunction(jet);

    assertThat(model.advance(jet, 3)).containsExactly(jet, within(1e-11));
    assertThat(Math.abs(psi[256] - psi[0]) * 2 * Math.PI / 2e7).isCloseTo(30, within(1e-9));
  }

  @Test
  void spectraPutEachWaveAtItsWavenumber() {
    Wave a = new Wave(3, -4, 2, 1);
    double[] state = Vectors.plus(a.on(SMALL), 1, new Wave(0, 2, 0, 4).on(SMALL));
    double[] expected = new double[11];
    expected[0] = 9;
    expected[2] = 4;
    expected[5] = 1.25;
    double ground = a.psi(Place.at(0, 0).level(0));
    double lid = a.psi(Place.at(0, 0).level(10));

    assertThat(SMALL.spectrum(Arrays.stream(state).map(v -> v + 3).toArray()))
        .containsExactly(expected, within(1e-12));
    assertThat(SMALL.energySpectrum(state)[5])
        .isCloseTo(
            Math.pow(a.wavenumber() * Math.hypot(ground, lid), 2) / 8, withinPercentage(1e-9));
  }

  @Test
  void tangentAndAdjointKeepTheContract() {
    ModelContract.check(SMALL, SMALL.initialState(random), 5, 1).require();
  }

  @Test
  void anEnsembleGetsTheBitsOfSingleSteps() {
    double[][] members = Ensemble.around(SMALL.initialState(random), 1, 7, random).states();
    double[][] expected =
        Arrays.stream(members).map(member -> SMALL.advance(member, 2)).toArray(double[][]::new);
    Stepper stepper = SMALL.stepper();
    stepper.stepAll(members);
    stepper.stepAll(members);

    assertThat(members).isDeepEqualTo(expected);
  }

  @Test
  void aStepperRecoversFromAStateThatBlewUp() {
    double[] state = Seeds.gaussian(random, SMALL.size());
    double[] expected = SMALL.advance(state, 1);
    double[] broken = state.clone();
    broken[5] = Double.NaN;
    Stepper stepper = SMALL.stepper();
    stepper.step(broken);
    stepper.step(state);

    assertThat(state).containsExactly(expected);
  }

  @Test
  void theSpaceWrapsBothWaysInKilometres() {
    Space space = SurfaceQg.standard().space().orElseThrow();

    assertThat(space.distance(space.place(0), space.place(4095)))
        .isCloseTo(312.5 * Math.sqrt(2), within(1e-9));
    assertThat(space.placeOf(4096 + 64)).isEqualTo(Place.at(0, 312.5).level(10));
    assertThat(space.unit("theta")).isEqualTo("K");
  }

  @Test
  void badSettingsAreRefused() {
    for (int points : new int[] {-16, 0, 24, 112, 2048}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SMALL.points(points))
          .withMessageContaining("multiple of 16");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.relaxation(0));
    assertThatIllegalArgumentException().isThrownBy(() -> SMALL.diffusion(Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMALL.spectrum(new double[256]))
        .withMessageContaining("exactly 512");
  }
}
