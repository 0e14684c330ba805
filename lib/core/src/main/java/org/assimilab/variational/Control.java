package org.assimilab.variational;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.model.internal.correction.LeadingCorrection;
import org.assimilab.progress.Memento;

/**
 * The map from a control vector v to the start x₀ = xᵇ + U v₁ of a window and its forcing w = F(pᵇ
 * + V v₂, x₀), where B = U Uᵀ and P = V Vᵀ. The kinds of 4D-Var differ here and nowhere else.
 */
final class Control {
  private static final double[] NONE = {};

  private final Covariance.Root stateRoot;
  private final Covariance.Root parameterRoot;
  private final Correction correction;
  private final Correction.Evaluator evaluator;
  private final double[] stateBackground;
  private final double[] parameterBackground;
  private final double[] stateControl;
  private final double[] parameterControl;
  private final double[] parameters;
  private final double[] parameterChange;
  private final double[] firstParameters;
  private final double relaxation;

  Control(FourDVar settings, Model model) {
    Covariance background = model.stateCovariance(settings.background);
    int size = background.size();
    int analysed = model.size() - model.memorySize();
    Checks.require(
        size == analysed || size == model.size(),
        "The background covariance has %d variables: give one of %d, like the model's state.%s",
        size,
        analysed,
        HiddenState.remedy(model));
    correction =
        settings.correction == null ? null : LeadingCorrection.fitting(model, settings.correction);
    Checks.require(
        correction == null || correction.size() == model.size(),
        "The model error has %d variables: give one of %d, like the model's state.",
        correction == null ? 0 : correction.size(),
        analysed);
    stateRoot = background.root();
    stateBackground = new double[model.size()];
    stateControl = new double[background.rank()];
    evaluator = correction == null ? null : correction.evaluator();
    parameterBackground = correction == null ? NONE : correction.parameters();
    parameters = parameterBackground.clone();
    firstParameters = parameterBackground.clone();
    relaxation = settings.relaxation;
    parameterChange = new double[parameters.length];
    parameterRoot = settings.parameters == null ? null : settings.parameters.root();
    parameterControl = parameterRoot == null ? NONE : new double[settings.parameters.rank()];
  }

  int size() {
    return stateControl.length + parameterControl.length;
  }

  /** The number of values in the forcing: none for a perfect model. */
  int forcingSize() {
    return correction == null ? 0 : correction.size();
  }

  /** Sets the background to this state, and to the parameters last applied, once relaxed. */
  void setBackground(double[] state) {
    System.arraycopy(state, 0, stateBackground, 0, stateBackground.length);
    for (int i = 0; i < parameters.length; i++) {
      parameterBackground[i] = parameters[i] + relaxation * (firstParameters[i] - parameters[i]);
    }
  }

  void keep(Memento memento) {
    memento.numbers(parameters);
  }

  /** The correction with the parameters that were last applied; null for a perfect model. */
  Correction correction() {
    return parameterRoot == null ? correction : correction.parameters(parameters);
  }

  /** Writes x₀ and w; the derivatives below are then taken here. */
  void apply(double[] v, double[] state, double[] forcing) {
    increments(v, state);
    Vectors.addScaled(state, 1, stateBackground);
    if (evaluator != null) {
      for (int i = 0; i < parameters.length; i++) {
        parameters[i] = parameterBackground[i] + parameterChange[i];
      }
      evaluator.evaluate(parameters, state, forcing);
    }
  }

  void tangent(double[] v, double[] state, double[] forcing) {
    increments(v, state);
    if (evaluator != null) {
      evaluator.tangent(parameterChange, state, forcing);
    }
  }

  /** Writes the sensitivity to v; overwrites {@code state}. */
  void adjoint(double[] state, double[] forcing, double[] v) {
    if (evaluator != null) {
      Arrays.fill(parameterChange, 0);
      // The forcing depends on x₀ too, so its sensitivity adds to that of x₀.
      evaluator.addAdjoint(forcing, parameterChange, state);
    }
    stateRoot.multiplyTransposed(state, stateControl);
    System.arraycopy(stateControl, 0, v, 0, stateControl.length);
    if (parameterRoot != null) {
      parameterRoot.multiplyTransposed(parameterChange, parameterControl);
      System.arraycopy(parameterControl, 0, v, stateControl.length, parameterControl.length);
    }
  }

  private void increments(double[] v, double[] state) {
    Arrays.fill(state, 0);
    Arrays.fill(parameterChange, 0);
    System.arraycopy(v, 0, stateControl, 0, stateControl.length);
    stateRoot.multiply(stateControl, state);
    if (parameterRoot != null) {
      System.arraycopy(v, stateControl.length, parameterControl, 0, parameterControl.length);
      parameterRoot.multiply(parameterControl, parameterChange);
    }
  }
}
