package org.assimilab.observe;

import java.util.Arrays;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Model;

/** See {@link ObservationOperator#ofOutput}. It serves one thread. */
final class OutputOperator implements DerivedOperator {
  private final Model model;
  private final ObservationOperator ofOutput;
  private transient double[] physical;
  private transient double[] change;

  OutputOperator(Model model, ObservationOperator ofOutput) {
    this.model = model;
    this.ofOutput = ofOutput;
  }

  private void readOutput(double[] state) {
    if (physical == null) {
      physical = new double[model.outputSize()];
      change = new double[model.outputSize()];
    }
    model.output(state, physical);
  }

  @Override
  public int size() {
    return ofOutput.size();
  }

  @Override
  public void apply(double[] state, double[] observed) {
    readOutput(state);
    ofOutput.apply(physical, observed);
  }

  @Override
  public ObservationOperator source() {
    return ofOutput;
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    readOutput(state);
    DifferentiableModel.of(model).outputTangent(state, dx, change);
    ofOutput.tangent(physical, change, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    readOutput(state);
    Arrays.fill(change, 0);
    ofOutput.addAdjoint(physical, dy, change);
    DifferentiableModel.of(model).outputAdjoint(state, change, dx);
  }
}
