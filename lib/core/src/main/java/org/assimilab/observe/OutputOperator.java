package org.assimilab.observe;

import java.util.Arrays;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Model;

/** See {@link ObservationOperator#ofOutput}. It serves one thread. */
final class OutputOperator implements ObservationOperator {
  private final Model model;
  private final ObservationOperator ofOutput;
  private final double[] physical;
  private final double[] change;

  OutputOperator(Model model, ObservationOperator ofOutput) {
    this.model = model;
    this.ofOutput = ofOutput;
    physical = new double[model.outputSize()];
    change = new double[model.outputSize()];
  }

  @Override
  public int size() {
    return ofOutput.size();
  }

  @Override
  public void apply(double[] state, double[] observed) {
    model.output(state, physical);
    ofOutput.apply(physical, observed);
  }

  @Override
  public double location(int j) {
    return ofOutput.location(j);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    model.output(state, physical);
    DifferentiableModel.of(model).outputTangent(state, dx, change);
    ofOutput.tangent(physical, change, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    model.output(state, physical);
    Arrays.fill(change, 0);
    ofOutput.addAdjoint(physical, dy, change);
    DifferentiableModel.of(model).outputAdjoint(state, change, dx);
  }
}
