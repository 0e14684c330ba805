package org.assimilab.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.filter.KalmanUpdate;
import org.assimilab.io.Safetensors;
import org.assimilab.model.ExpressionModel;
import org.assimilab.model.Model;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.junit.jupiter.api.Test;

/** Whole losses and their gradients, against those of JAX. */
class JaxReferenceTest {
  private static void check(String name, Function<Map<String, Tensor>, Tensor> expression)
      throws URISyntaxException {
    Path file =
        Path.of(
            JaxReferenceTest.class.getResource("/reference/diff/" + name + ".safetensors").toURI());
    Safetensors expected = Safetensors.read(file);
    Map<String, Tensor> inputs = new HashMap<>();
    for (String tensor : expected.names()) {
      if (expected.names().contains("gradient." + tensor)) {
        inputs.put(
            tensor,
            Tensor.variable(
                tensor, expected.doubles(tensor, expected.shape(tensor)), expected.shape(tensor)));
      }
    }
    Tensor loss = expression.apply(inputs);
    assertThat(loss.values()).containsExactly(expected.doubles("loss"), within(1e-10));
    inputs.forEach(
        (tensor, x) ->
            assertThat(loss.gradient(x).values())
                .as(tensor)
                .containsExactly(expected.doubles("gradient." + tensor, x.shape()), within(1e-10)));
  }

  private static Model lorenz(int size, Tensor forcing) {
    return ExpressionModel.ode(
        size, 0.05, x -> x.shift(1).minus(x.shift(-2)).times(x.shift(-1)).minus(x).plus(forcing));
  }

  private static int[] evens(int count) {
    return IntStream.range(0, count).map(i -> 2 * i).toArray();
  }

  @Test
  void aWindowOf4dVar() throws URISyntaxException {
    check(
        "window",
        v -> {
          Tensor x = v.get("start");
          Tensor cost = Tensor.of(0);
          for (int k = 0; k < 4; k++) {
            x = lorenz(200, v.get("forcing")).advance(x, 1);
            cost =
                cost.plus(
                    x.gather(0, evens(100)).tanh().minus(v.get("seen").row(k)).square().sum());
          }
          return cost;
        });
  }

  @Test
  void theLikelihoodOfALocalisedEnkf() throws URISyntaxException {
    double[] distances =
        IntStream.range(0, 32)
            .map(i -> Math.abs(i / 8 * 2 - i % 8))
            .mapToDouble(d -> Math.min(d, 8 - d))
            .toArray();
    check(
        "enkf",
        v -> {
          Tensor taper = Tensor.of(distances, 4, 8).negate().divide(v.get("length").exp()).exp();
          Tensor x = v.get("members");
          Tensor total = Tensor.of(0);
          for (int k = 0; k < 3; k++) {
            x = lorenz(8, v.get("forcing")).advance(x, 1);
            KalmanUpdate update =
                KalmanUpdate.of(
                        x, x.gather(1, evens(4)), v.get("seen").row(k), v.get("variances").exp())
                    .localised(taper, taper.gather(1, evens(4)));
            total = total.plus(update.logLikelihood());
            x =
                KalmanUpdate.inflate(
                    update.enkf(v.get("draws").row(k)), v.get("inflation").divide(10).exp());
          }
          return total;
        });
  }

  @Test
  void anEtkfWithCorrelatedErrors() throws URISyntaxException {
    check(
        "etkf",
        v -> {
          Tensor r = v.get("factor").matmul(v.get("factor").transpose()).plus(Tensor.identity(7));
          return KalmanUpdate.of(v.get("members"), v.get("members").sin(), v.get("seen"), r)
              .etkf()
              .cos()
              .sum();
        });
  }

  @Test
  void aNetworkOnAPlane() throws URISyntaxException {
    Network network =
        Network.input(2, 8, 12)
            .convolution(3, 4, 2, Padding.ZERO, Padding.CIRCULAR)
            .normalise()
            .residual(b -> b.silu().convolution(3, 3, 1, Padding.ZERO, Padding.CIRCULAR))
            .product(b -> b, b -> b.sigmoid())
            .maxPool(2)
            .initialise(1);
    check(
        "plane",
        v -> {
          Tensor[] parts =
              Stream.of("a", "a_bias", "b", "b_bias", "c", "c_bias")
                  .map(name -> v.get(name).reshape(-1))
                  .toArray(Tensor[]::new);
          return network
              .apply(Tensor.join(0, parts), v.get("fields").reshape(2, -1))
              .square()
              .sum();
        });
  }

  @Test
  void fourierTransforms() throws URISyntaxException {
    check(
        "waves",
        v -> {
          Tensor smooth =
              v.get("lines").realFft().times(v.get("gains").newAxis(-1)).inverseRealFft(10);
          Tensor spectrum = smooth.softplus().newAxis(-1).pad(-1, 0, 1).fft(0).fft(1);
          return spectrum.slice(2, 0, 1).divide(10).sin().times(spectrum.slice(2, 1, 2)).sum();
        });
  }
}
