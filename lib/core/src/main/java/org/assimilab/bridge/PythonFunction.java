package org.assimilab.bridge;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Sources;
import org.assimilab.bridge.internal.python.Use;
import org.assimilab.filter.Filter;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.model.Correction;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.space.Space;

/**
 * A function in a Python file, which runs in a process of its own: as a model, an observation
 * operator, a correction or an analysis. It is immutable, and Python starts at the first call.
 *
 * <pre>{@code
 * PythonFunction.of(Path.of("radiance.py"), "observe").with("emissivity", 0.9).operator(12)
 * }</pre>
 *
 * <p>States reach it as an array of members × variables. Its result must depend on its arguments
 * alone. If it computes with JAX or PyTorch, their derivatives serve; otherwise finite differences
 * do. An edit of the file, or of a module beside it that it imports, takes effect at the next run.
 */
public final class PythonFunction {
  final Use use;

  PythonFunction(Use use) {
    this.use = use;
  }

  /** The function, or other callable object, of this name in the file. */
  public static PythonFunction of(Path file, String name) {
    Checks.require(
        file.toString().endsWith(".py"), "%s is no Python file: give one that ends in .py.", file);
    Checks.require(!name.isBlank(), "The function's name is empty: give one such as \"step\".");
    return new PythonFunction(Use.of(Sources.of(file), name));
  }

  /** An ONNX graph, run by onnxruntime. Its inputs take the function's arrays in order. */
  public static PythonFunction onnx(Path file) {
    return new PythonFunction(Use.of(Sources.of(file), ""));
  }

  /**
   * Passes a keyword argument.
   *
   * @param value a number, a boolean, a string, a {@code double[]} or a {@code double[][]}
   */
  public PythonFunction with(String name, Object value) {
    return new PythonFunction(use.with(name, plain(name, value)));
  }

  private static Object plain(String name, Object value) {
    if (value instanceof double[] vector) {
      return vector.clone();
    } else if (value instanceof double[][] matrix && matrix.length > 0) {
      for (double[] row : matrix) {
        Checks.length("A row of " + name, row, matrix[0].length);
      }
      return Matrices.copy(matrix);
    } else if (value instanceof Integer || value instanceof Long) {
      return ((Number) value).longValue();
    } else if (value instanceof Number number) {
      return number.doubleValue();
    }
    Checks.require(
        value instanceof String || value instanceof Boolean,
        "The parameter %s is %s: give a number, a boolean, a string, a double[] or a double[][].",
        name,
        value == null ? "null" : "a " + value.getClass().getSimpleName());
    return value;
  }

  /**
   * Names files or folders that it reads, such as weights. Their edits are then noticed too, and
   * they travel with it to a cluster.
   */
  public PythonFunction uses(Path... files) {
    return new PythonFunction(use.with(use.sources().and(files), use.limit()));
  }

  /** Runs it with this interpreter, in place of ASSIMILAB_PYTHON's or the lab's. */
  public PythonFunction python(Path interpreter) {
    return new PythonFunction(use.with(use.sources().runBy(interpreter), use.limit()));
  }

  /** Ends the run with an error if one call takes longer. By default there is no limit. */
  public PythonFunction timeLimit(Duration limit) {
    Checks.require(
        limit.compareTo(Duration.ZERO) > 0, "The time limit is %s: give one above 0.", limit);
    return new PythonFunction(use.with(use.sources(), limit));
  }

  /** As a model; see {@link PythonModel}. */
  public PythonModel model(int size, double timeStep) {
    return new PythonModel(use.as("model", size), timeStep, null);
  }

  /** As a model whose state lies on a space. */
  public PythonModel model(Space space, double timeStep) {
    return model(space.size(), timeStep).on(space);
  }

  /**
   * As a model, if this is a class with the Basic Model Interface 2.0. It starts Python at once, to
   * ask for the state's size and the time step.
   *
   * @param configuration the file for {@code initialize}, or null for none
   * @param variables the names of the variables that make up the state, in order
   */
  public PythonModel bmi(Path configuration, String... variables) {
    Checks.require(variables.length > 0, "No variable is named: name those of the state.");
    Path folder = use.sources().file().getParent();
    List<String> settings = new ArrayList<>(List.of(variables));
    settings.add(
        0,
        configuration == null
            ? ""
            : folder.relativize(configuration.toAbsolutePath().normalize()).toString());
    Use bmi = (configuration == null ? this : uses(configuration)).use.asBmi(settings, false);
    double[] facts = Remote.of(bmi).facts();
    return new PythonModel(bmi.as("model", facts.length - 1), facts[0], null);
  }

  /** As an observation operator {@code h(x)}, which returns members × {@code size} values. */
  public ObservationOperator operator(int size) {
    return new PythonOperator(
        use.as("operator", Checks.atLeast("The number of observations", size, 1)));
  }

  /**
   * As a correction {@code f(p, x)}, of a vector of parameters and states of this size. It returns
   * what to add to each state after a step.
   */
  public Correction correction(int size, double[] parameters) {
    return new PythonCorrection(
        use.as("correction", Checks.atLeast("The size", size, 1)),
        Checks.finite("parameters", parameters).clone());
  }

  /**
   * As an analysis {@code f(x, hx, y, r)}, which returns the analysis ensemble. It gets the
   * forecast, what each member predicts (members × observations), the observed values and their
   * error variances. It may also ask for {@code rng}, a NumPy generator that the run seeds, and for
   * the observations' {@code locations}.
   */
  public Filter filter(int members) {
    return new PythonFilter(
        use.as("analysis", 0), Checks.atLeast("The number of members", members, 1));
  }

  @Override
  public String toString() {
    return use.toString();
  }
}
