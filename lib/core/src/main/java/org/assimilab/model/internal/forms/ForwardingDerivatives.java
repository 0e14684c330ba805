package org.assimilab.model.internal.forms;

import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;

/** A wrapper whose derivatives are those of its model: supplied by it, or else differenced. */
public interface ForwardingDerivatives extends ForwardingModel, DifferentiableModel {
  /**
   * Whether the model, or the one within such wrappers, has a tangent and an adjoint of its own.
   */
  static boolean areSupplied(Model model) {
    return model instanceof ForwardingDerivatives wrapper
        ? areSupplied(wrapper.model())
        : model instanceof DifferentiableModel;
  }

  @Override
  default Linearisation linearisation(int steps) {
    return DifferentiableModel.of(model()).linearisation(steps);
  }

  @Override
  default void outputTangent(double[] state, double[] change, double[] physical) {
    DifferentiableModel.of(model()).outputTangent(state, change, physical);
  }

  @Override
  default void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    DifferentiableModel.of(model()).outputAdjoint(state, physical, sensitivity);
  }
}
