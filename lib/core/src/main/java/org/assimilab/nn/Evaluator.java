package org.assimilab.nn;

import java.util.Arrays;
import org.assimilab.internal.Checks;

/**
 * Applies a network and its derivatives to batches of a fixed size, without allocating. It belongs
 * to one thread: take one for each from {@link Network#evaluator}.
 *
 * <p>A batch is one array in which <b>value i of sample s is at {@code i * samples + s}</b>: first
 * every sample's value 0, then every sample's value 1. A batch of one is just the sample. Inputs
 * and outputs are in the data's own units. Values are not checked, so NaN in gives NaN out.
 */
public final class Evaluator {
  private final Network network;
  private final Pipeline pipeline;
  private final int samples;
  private final int inputRun;
  private final int outputRun;
  private final double[] standardInputs;
  private final double[] standardChanges;
  private final double[] standardAdjoints;
  private boolean linearised;

  Evaluator(Network network, int samples, boolean derivatives) {
    this.network = network;
    this.samples = Checks.atLeast("samples", samples, 1);
    pipeline = new Pipeline(network.architecture(), samples, derivatives);
    pipeline.load(network.sharedWeights());
    inputRun = network.architecture().input().length() * samples;
    outputRun = network.architecture().output().length() * samples;
    standardInputs = new double[network.inputSize() * samples];
    standardChanges = derivatives ? new double[standardInputs.length] : null;
    standardAdjoints = derivatives ? new double[network.outputSize() * samples] : null;
  }

  /** The number of samples in a batch. */
  public int samples() {
    return samples;
  }

  /** Uses these weights from the next {@link #forward} on. The network itself does not change. */
  public void setWeights(double[] weights) {
    pipeline.load(Checks.length("weights", weights, network.weightCount()));
    linearised = false;
  }

  /** Writes y = f(x, w) to {@code outputs}, and keeps (x, w) as the point of linearisation. */
  public void forward(double[] inputs, double[] outputs) {
    checkSizes(inputs, null, outputs);
    network.inputStandardisation().apply(inputs, standardInputs, inputRun);
    double[] result = pipeline.forward(standardInputs, samples);
    network.outputStandardisation().undo(result, outputs, outputRun);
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
    if (inputs != null) {
      network.inputStandardisation().scale(inputs, standardChanges, inputRun, true);
    }
    double[] result = pipeline.tangent(inputs == null ? null : standardChanges, weights);
    if (result == null) {
      Arrays.fill(outputs, 0);
    } else {
      network.outputStandardisation().scale(result, outputs, outputRun, false);
    }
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
    network.outputStandardisation().scale(outputs, standardAdjoints, outputRun, false);
    double[] result = pipeline.adjoint(standardAdjoints, inputs != null, weights != null);
    if (inputs != null) {
      network.inputStandardisation().scale(result, inputs, inputRun, true);
    }
    if (weights != null) {
      pipeline.drain(weights);
    }
  }

  @Override
  public String toString() {
    return "Evaluator of " + network.architecture() + " for batches of " + samples;
  }

  private void checkSizes(double[] inputs, double[] weights, double[] outputs) {
    if (inputs != null) {
      Checks.length("inputs", inputs, standardInputs.length);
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
