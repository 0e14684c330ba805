package org.assimilab.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.assimilab.filter.Method;
import org.assimilab.model.Covariance;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.ModelContract;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** `.ci/frameworks` installs these, and names their interpreters. */
class PythonFrameworksTest {
  @TempDir Path folder;

  private static Path python(String framework) {
    return Path.of(System.getProperty("assimilab." + framework));
  }

  private void checkExact(String framework, String text) {
    Path file = PythonFiles.write(folder, "model.py", text);
    String printed =
        PythonFiles.printedBy(
            () ->
                PythonFiles.checkDerivatives(
                    name -> PythonFunction.of(file, name).python(python(framework)), 1e-11));
    assertThat(printed).doesNotContain("float32", "differences", "unnoticed");
    Method method = FourDVar.strong(Covariance.diagonal(40, 0.5)).window(0.2).innerIterations(5);
    Model model = PythonModel.of(file, "step", 40, 0.05).python(python(framework));
    assertThat(PythonFiles.twin(model).cycles(4).assimilate(method).rmse())
        .isCloseTo(
            PythonFiles.twin(Lorenz96.standard()).cycles(4).assimilate(method).rmse(),
            within(1e-10));
  }

  @Test
  @EnabledIfSystemProperty(named = "assimilab.jax", matches = ".+")
  void jaxGivesExactDerivatives() {
    checkExact("jax", PythonFiles.lorenz("jax.numpy"));
  }

  @Test
  @EnabledIfSystemProperty(named = "assimilab.torch", matches = ".+")
  void torchGivesExactDerivatives() {
    checkExact(
        "torch",
        PythonFiles.lorenz("torch")
            + """
        net, other = np.nn.Linear(3, 3), np.nn.Linear(3, 3)
        def residual(x): return x + np.tanh(other(x))
        """);
    for (String name : List.of("net", "residual")) {
      var model = PythonModel.of(folder.resolve("model.py"), name, 3, 1).python(python("torch"));
      assertThat(ModelContract.check(model, 1).passes()).isTrue();
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "assimilab.onnx", matches = ".+")
  void anOnnxGraphRunsWithAndWithoutBatches() throws Exception {
    PythonFiles.write(
        folder,
        "export.py",
        """
        from onnx import TensorProto, helper, save
        for name, kind, batch in [("a", TensorProto.DOUBLE, "n"), ("b", TensorProto.FLOAT, 1)]:
            x, y = (helper.make_tensor_value_info(v, kind, [batch, 1, 2]) for v in "xy")
            weights = helper.make_tensor("w", kind, [2, 2], [1, 2, 3, 4])
            node = helper.make_node("MatMul", ["x", "w"], ["y"])
            graph = helper.make_graph([node], name, [x], [y], [weights])
            opsets = [helper.make_opsetid("", 17)]
            save(helper.make_model(graph, opset_imports=opsets, ir_version=8), name + ".onnx")
        """);
    var export =
        new ProcessBuilder(python("onnx").toString(), "export.py").directory(folder.toFile());
    assertThat(export.start().waitFor()).isZero();
    for (String name : List.of("a.onnx", "b.onnx")) {
      double[][] members = {{1, 0}, {1, 1}};
      PythonModel.onnx(folder.resolve(name), 2, 1)
          .python(python("onnx"))
          .stepper()
          .advance(members, 0, 2);
      assertThat(members).isDeepEqualTo(new double[][] {{7, 10}, {22, 32}});
    }
    var model = PythonModel.onnx(folder.resolve("a.onnx"), 2, 1).python(python("onnx"));
    Linearisation linear = model.linearisation(1);
    double[] sensitivity = {1, 0};
    linear.step(0, new double[] {1, 1});
    linear.adjoint(0, sensitivity);
    assertThat(sensitivity).containsExactly(new double[] {1, 3}, within(1e-8));
  }
}
