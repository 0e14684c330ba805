package org.assimilab.analog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.junit.jupiter.api.Test;

class OverlappingTest {
  private static final int PATCH = 8;

  /** Replaces a patch by its mean. */
  private static Autoencoder averaging() {
    double[] in = new double[2 * PATCH + 2];
    Arrays.fill(in, 0, PATCH, 1.0 / PATCH);
    double[] out = new double[2 * PATCH];
    Arrays.fill(out, 0, PATCH, 1);
    return Autoencoder.variational(
        Network.input(1, PATCH).convolution(2, PATCH, PATCH, Padding.NONE).weights(in),
        Network.input(1, 1)
            .transposedConvolution(1, PATCH, PATCH, Padding.NONE)
            .weights(Arrays.copyOf(out, PATCH + 1)));
  }

  @Test
  void eachNodeIsTheSineSquaredBlendOfItsTwoPatches() {
    double[] state = Seeds.gaussian(Seeds.stream(1, "state"), 3 * PATCH);
    double[][] members =
        ConstructedAnalogs.overlapping(averaging()).noise(0).draw(state, 4, 1).states();
    for (int n = 0; n < members.length; n++) {
      double[] expected = new double[state.length];
      for (int start = 2 * n; start < 2 * n + state.length; start += PATCH / 2) {
        double mean = 0;
        for (int i = 0; i < PATCH; i++) {
          mean += state[(start + i) % state.length] / PATCH;
        }
        for (int i = 0; i < PATCH; i++) {
          expected[(start + i) % state.length] +=
              mean * Math.pow(Math.sin(Math.PI * (i + 0.5) / PATCH), 2);
        }
      }
      assertThat(members[n]).containsExactly(expected, within(1e-6));
    }
  }
}
