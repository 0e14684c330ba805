package org.assimilab.nn;

import java.util.Arrays;
import org.assimilab.diff.internal.Linearised;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.nn.internal.programs.Compiled;

/**
 * Applies a network and its derivatives to batches of a fixed size, without allocating. It belongs
 * to one thread: take one for each from {@link Network#evaluator}.
 *
 * <p>A batch is one array in which <b>value i of sample s is at {@code i * samples + s}</b>: first
 * every sample's value 0, then every sample's value 1. A batch of one is just the sample. Inputs
 * and outputs are in the data's own units. Values are not checked, so NaN in gives NaN out.
 */
public final class Evaluator {
  private static final int INPUTS = 0;
  private static final int WEIGHTS = 1;

  private final Network network;
  private final Compiled parts;
  private final Linearised.Point point;
  private final int samples;
  private double[] zeros;
  private boolean linearised;

  Evaluator(Network network, int samples, boolean derivatives) {
    this.network = network;
    this.samples = Checks.atLeast("samples", samples, 1);
    Memory.requireRoom(
        "A batch of " + samples + " in this network",
        1,
        (long) samples * network.architecture().layers.widest(),
        "use smaller batches or layers");
    parts = network.compiled(derivatives ? Compiled.Use.DERIVATIVES : Compiled.Use.VALUES, samples);
    point = parts.function.point().set(WEIGHTS, orZeros(network.sharedWeights()));
  }

  /** The number of samples in a batch. */
  public int samples() {
    return samples;
  }

  /** Uses these weights from the next {@link #forward} on. The network itself does not change. */
  public void setWeights(double[] weights) {
    if (Checks.length("weights", weights, network.weightCount()).length > 0) {
      point.set(WEIGHTS, weights);
    }
    linearised = false;
  }

  /** Writes y = f(x, w) to {@code outputs}, and keeps (x, w) as the point of linearisation. */
  public void forward(double[] inputs, double[] outputs) {
    checkSizes(inputs, null, outputs);
    point.set(INPUTS, inputs).value(outputs);
    linearised = true;
  }

  /**
   * Writes δy = (∂f/∂x) δx + (∂f/∂w) δw at the last {@link #forward}.
   *
   * @param inputs δx, or null for zero
   * @param weights δw, or null for zero
   * @param outputs overwritten with δy
   */
  public void tangent(double[] inputs, double[] weights, double[] outputs) {
    requireLinearised();
    checkSizes(inputs, weights, outputs);
    if (inputs == null && weights == null) {
      Arrays.fill(outputs, 0);
      return;
    }
    point.change(INPUTS, orZeros(inputs)).change(WEIGHTS, orZeros(weights)).tangent(outputs);
  }

  private double[] orZeros(double[] values) {
    if (values != null && values.length > 0) {
      return values;
    }
    zeros = zeros == null ? new double[Math.max(parts.inputs.size(), parts.weights.size())] : zeros;
    return zeros;
  }

  /**
   * The transpose of {@link #tangent}, at the last {@link #forward}.
   *
   * @param outputs ȳ, a gradient with respect to the outputs; it is only read
   * @param inputs overwritten with (∂f/∂x)ᵀ ȳ; null to skip that work
   * @param weights overwritten with (∂f/∂w)ᵀ ȳ, summed over the batch; null to skip that work
   */
  public void adjoint(double[] outputs, double[] inputs, double[] weights) {
    requireLinearised();
    checkSizes(inputs, weights, outputs);
    point.sensitivity(outputs);
    if (inputs != null) {
      point.adjoint(INPUTS, inputs);
    }
    if (weights != null && weights.length > 0) {
      point.adjoint(WEIGHTS, weights);
    }
  }

  @Override
  public String toString() {
    return "Evaluator of " + network.architecture() + " for batches of " + samples;
  }

  private void checkSizes(double[] inputs, double[] weights, double[] outputs) {
    if (inputs != null) {
      Checks.length("inputs", inputs, parts.inputs.size());
    }
    if (weights != null) {
      Checks.length("weights", weights, network.weightCount());
    }
    Checks.length("outputs", outputs, network.outputSize() * samples);
  }

  private void requireLinearised() {
    if (!linearised) {
      throw new IllegalStateException(
          "There is no point to linearise about: call forward first, and again after setWeights.");
    }
  }
}
