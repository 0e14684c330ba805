package org.assimilab.filter;

import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;

/** Observes a hidden state through its model's output. It serves one thread. */
final class OutputOperator implements ObservationOperator {
  private final Model model;
  private final ObservationOperator ofOutput;
  private final double[] physical;

  OutputOperator(Model model, Observation observation) {
    this.model = model;
    ofOutput = observation.operator();
    physical = new double[model.outputSize()];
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
}
