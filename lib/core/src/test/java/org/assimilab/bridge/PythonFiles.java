package org.assimilab.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.experiment.Twin;
import org.assimilab.math.Seeds;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.observe.Observations;

/** Python files for tests, and checks that hold for every framework. */
final class PythonFiles {
  static final double[] START =
      Lorenz96.standard().advance(Seeds.gaussian(Seeds.stream(1, "x"), 40), 99);

  private PythonFiles() {}

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lorenz-96, an operator and a correction, in a module that has roll, tanh and sin. */
  static String lorenz(String module) {
    return "import %s as np\n".formatted(module)
        + """
        def slope(x, forcing):
            return (np.roll(x, -1, 1) - np.roll(x, 2, 1)) * np.roll(x, 1, 1) - x + forcing
        def step(x, dt, forcing=8.0):
            a = slope(x, forcing)
            b = slope(x + dt / 2 * a, forcing)
            c = slope(x + dt / 2 * b, forcing)
            return x + dt / 6 * (a + 2 * b + 2 * c + slope(x + dt * c, forcing))
        def seasonal(t, x):
            return np.sin(x) * (t if t > 1 else 2)
        def observe(x):
            return np.sin(x[:, :2]) * x[:, 2:3]
        def correct(p, x):
            return p[0] * np.tanh(p[1] * x)
        """;
  }

  /** Compares with the exact derivatives of the same functions in Java. */
  static void checkDerivatives(Function<String, PythonFunction> named, double tolerance) {
    var near = within(tolerance);
    double[] d = Seeds.gaussian(Seeds.stream(2, "d"), 40);
    PythonModel model = named.apply("step").model(40, 0.05);
    assertThat(products(model, d)).containsExactly(products(Lorenz96.standard(), d), near);
    assertThat(trained(model, d)).containsExactly(trained(Lorenz96.standard(), d), near);
    Model seasonal =
        Model.discrete(40, 0.75, (t, x) -> Arrays.setAll(x, i -> Math.sin(x[i]) * (t > 1 ? t : 2)));
    assertThat(products(named.apply("seasonal").model(40, 0.75), d))
        .containsExactly(products(DifferentiableModel.of(seasonal), d), within(1e-5));

    double[] x = {0.3, -1, 2};
    double[][] jacobian = named.apply("observe").operator(2).jacobian(x);
    assertThat(jacobian[1]).containsExactly(new double[] {0, 2 * Math.cos(-1), Math.sin(-1)}, near);
    double[] dy = new double[2];
    named.apply("observe").operator(2).tangent(x, new double[] {1, 0, 0}, dy);
    assertThat(dy).containsExactly(new double[] {2 * Math.cos(0.3), 0}, near);

    var point = named.apply("correct").correction(1, new double[] {2, 0.5}).evaluator();
    double tanh = Math.tanh(1.5);
    double slope = 2 * (1 - tanh * tanh);
    double[] w = new double[1];
    point.evaluate(new double[] {2, 0.5}, new double[] {3}, w);
    assertThat(w[0]).isCloseTo(2 * tanh, near);
    point.tangent(new double[] {1, 1}, new double[] {1}, w);
    assertThat(w[0]).isCloseTo(tanh + 3.5 * slope, near);
    double[] dp = {1, 1};
    double[] dx = {1};
    point.addAdjoint(new double[] {1}, dp, dx);
    assertThat(dp).containsExactly(new double[] {1 + tanh, 1 + 3 * slope}, near);
    assertThat(dx[0]).isCloseTo(1 + 0.5 * slope, near);
  }

  private static double[] products(DifferentiableModel model, double[] direction) {
    Linearisation linear = model.linearisation(3);
    double[] x = START.clone();
    double[] d = direction.clone();
    for (int k = 0; k < 3; k++) {
      linear.step(k, x);
      linear.tangent(k, d);
    }
    for (int k = 2; k >= 0; k--) {
      linear.adjoint(k, d);
    }
    return d;
  }

  private static double[] trained(Model model, double[] second) {
    Tensor x = Tensor.input("x", 2, 40);
    Tensor end = model.advance(x, 3);
    Tensor gradient = end.times(end).sum().gradient(x);
    return Program.of(gradient).set(x, new double[][] {START, second}).values(gradient);
  }

  static Twin twin(Model model) {
    return Twin.of(model)
        .truthFrom(START)
        .spinUp(0)
        .observe(Observations.all().every(0.1).noise(1.0))
        .cycles(30)
        .burnIn(0)
        .seed(1);
  }

  static String printedBy(Runnable work) {
    PrintStream usual = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      work.run();
    } finally {
      System.setOut(usual);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
