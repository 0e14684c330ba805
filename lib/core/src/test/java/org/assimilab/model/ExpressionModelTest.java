package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.assimilab.diff.DerivativeChecks;
import org.assimilab.diff.Tensor;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Method;
import org.assimilab.math.Seeds;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirTraining;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.Test;

/** Expressions as the library's parts, and the library's parts in expressions. */
class ExpressionModelTest {
  private static final Lorenz96 LORENZ = Lorenz96.standard();
  private static final ExpressionModel WRITTEN =
      ExpressionModel.ode(
          40, 0.05, x -> x.shift(1).minus(x.shift(-2)).times(x.shift(-1)).minus(x).plus(8));

  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void anExpressionAssimilatesAsTheBuiltInModelDoes() {
    ModelContract.check(WRITTEN, 1).require();
    var seen = ObservationOperator.expression(40, x -> x.plus(x.tanh()));
    var plain =
        ObservationOperator.of(
            40,
            (x, y) -> {
              for (int i = 0; i < 40; i++) {
                y[i] = x[i] + Math.tanh(x[i]);
              }
            });
    Twin twin = Twin.of(LORENZ).cycles(12).burnIn(0).seed(2);
    for (Method method :
        List.of(Etkf.members(12), FourDVar.strong(Covariance.diagonal(40, 0.3)).window(0.2))) {
      var ours =
          twin.observe(Observations.through(seen).every(0.05).noise(1)).forecastWith(WRITTEN);
      var theirs = twin.observe(Observations.through(plain).every(0.05).noise(1));
      assertThat(ours.assimilate(method).analyses().last())
          .containsExactly(theirs.assimilate(method).analyses().last(), within(1e-5));
    }
  }

  @Test
  void anExpressionOfOneStateNeverMixesMembers() {
    Tensor zero = Tensor.variable("starts at zero", 0);
    List<UnaryOperator<Tensor>> maps =
        List.of(
            x -> x.minus(x.mean()),
            x -> x.plus(x.sum().times(zero)),
            x -> x.shift(0, 1),
            x -> Tensor.stack(0, x.row(1), x.row(2).sin(), x.row(0)));
    for (UnaryOperator<Tensor> map : maps) {
      Tensor states = DerivativeChecks.variable(random, 3, 3);
      Tensor together = ExpressionModel.discrete(3, 1, map).advance(states, 1).row(1);
      Tensor alone = map.apply(states.row(1));
      assertThat(together.values()).containsExactly(alone.values());
      assertThat(together.sum().gradient(zero).values())
          .containsExactly(alone.sum().gradient(zero).values());
    }
    assertThatThrownBy(() -> ExpressionModel.ode(3, 1, Tensor::sum))
        .hasMessageContaining("keep the shape");
  }

  @Test
  void mixingThatRandomStatesWouldNotShowIsRuledOut() {
    Tensor members = Tensor.of(new double[][] {{1, 2, 3}, {10, 20, 30}});
    // It takes off a mean only from values above 5.
    UnaryOperator<Tensor> damped = x -> x.ifAbove(Tensor.of(5), x.minus(x.mean()), x);
    assertThat(ExpressionModel.discrete(3, 1, damped).advance(members, 1).values())
        .containsExactly(1, 2, 3, -10, 0, 10);
    assertThat(ObservationOperator.expression(3, damped).apply(members).values())
        .containsExactly(1, 2, 3, -10, 0, 10);
    double[][] states = {{1, 2, 3}, {10, 20, 30}};
    ExpressionModel.discrete(3, 1, damped).stepper().stepAll(states);
    assertThat(states[1]).containsExactly(-10, 0, 10);
  }

  @Test
  void aWrapperPassesOnAVariablesGradientOrIsRefused() {
    Tensor rate = Tensor.variable("rate", 2);
    Model model = ExpressionModel.discrete(3, 1, x -> x.times(rate));
    Model noisy = model.withNoise(Covariance.diagonal(3, 1));
    Tensor state = Tensor.of(new double[] {1, 2, 3});
    assertThat(noisy.advance(state, 1).sum().gradient(rate).value()).isEqualTo(6);

    Model fixed = ExpressionModel.discrete(3, 1, x -> x.times(2));
    Correction constant = Correction.constant(new double[] {1, 1, 1});
    Model own =
        new Model() {
          @Override
          public int size() {
            return 3;
          }

          @Override
          public double timeStep() {
            return 1;
          }

          @Override
          public Stepper stepper() {
            return model.stepper();
          }
        };
    for (Model wrapper :
        List.of(
            noisy.realisation(1),
            CorrectedModel.of(noisy, constant),
            CorrectedModel.of(
                fixed, Correction.of(3, new double[1], (p, x) -> p.times(rate)).times(2)),
            AugmentedModel.of(p -> model, Parameter.of("unused", 0, 1)),
            DifferentiableModel.of(own))) {
      assertThatThrownBy(() -> wrapper.advance(Tensor.zeros(wrapper.size()), 1))
          .hasMessageContaining("no gradient would reach the Tensor 'rate'");
    }
    var located = ObservationOperator.expression(3, x -> x.times(rate)).locatedAt(0, 1, 2);
    assertThatThrownBy(() -> located.apply(state)).hasMessageContaining("'rate'");
    assertThat(CorrectedModel.of(fixed, constant).advance(state, 1).values())
        .containsExactly(3, 5, 7);
  }

  @Test
  void anOperatorIsLinearisedOnceForAllProductsAtEachTime() {
    AtomicInteger calls = new AtomicInteger();
    var operator =
        ObservationOperator.expression(
            1, x -> x.map("counted", v -> v + 0 * calls.incrementAndGet(), v -> 1).square());
    List<KeptJacobians> times = List.of(new KeptJacobians(), new KeptJacobians());
    double[] result = new double[1];
    for (int product = 0; product < 6; product++) {
      double state = 1 + product % 2 + product / 5;
      times
          .get(product % 2)
          .during(
              () -> {
                operator.tangent(new double[] {state}, new double[] {1}, result);
                operator.addAdjoint(new double[] {state}, new double[] {1}, result);
              });
      assertThat(result).containsExactly(4 * state);
    }
    // Once for each time, and again for the last product, whose state has moved.
    assertThat(calls).hasValue(3);
  }

  @Test
  void aLargeModelInWhichAllIsCoupledHasItsDerivatives() {
    ModelContract.check(ExpressionModel.ode(2000, 0.1, x -> x.mean().minus(x).sin()), 3).require();
  }

  @Test
  void aNetworkIsAModelOrACorrectionInOneCall() {
    Network network =
        Network.input(1, 40)
            .convolution(4, 3, Padding.CIRCULAR)
            .tanh()
            .convolution(1, 3, Padding.CIRCULAR)
            .initialise(1);
    double[] x = Seeds.gaussian(random, 40);
    assertThat(ExpressionModel.discrete(network, 1).advance(x, 1))
        .containsExactly(network.predict(x));
    ModelContract.check(ExpressionModel.ode(network, 0.1), 4).require();
    Correction correction = Correction.of(40, network.weights(), network::apply);
    assertThat(correction.at(x)).containsExactly(network.predict(x));
    ModelContract.check(CorrectedModel.of(LORENZ, correction.times(0.1)), 5).require();
    Correction.Evaluator evaluator = correction.evaluator();
    double[] ours = new double[network.weightCount()];
    double[] expected = ours.clone();
    evaluator.evaluate(network.weights(), x, new double[40]);
    evaluator.addAdjoint(x, ours, new double[40]);
    var plain = network.evaluator();
    plain.forward(x, new double[40]);
    plain.adjoint(x, null, expected);
    assertThat(ours).containsExactly(expected, within(1e-12));
  }

  @Test
  void anyModelIsAnOperation() {
    Trajectory history = LORENZ.trajectory(LORENZ.advance(Seeds.gaussian(random, 40), 200), 400);
    Model reservoir =
        ReservoirTraining.withRidge(1e-2).warmUp(20).fit(Reservoir.nodes(60).build(40, 1), history);
    Model lambda = Model.ode(2, 0.1, (x, dxdt) -> dxdt[0] = Math.sin(x[1]));
    for (Model model : List.of(LORENZ, QgChannel.reference(), reservoir, lambda)) {
      double[][] states = {model.initialState(random), model.initialState(random)};
      Tensor x = Tensor.variable("states", states);
      Tensor later = model.advance(x, 2);
      assertThat(later.row(1).values()).containsExactly(model.advance(states[1], 2));
      DerivativeChecks.check(model.toString(), random, model.output(later), x);
    }
  }
}
