package org.assimilab.model.internal.correction;

import java.util.Arrays;
import org.assimilab.model.Correction;
import org.assimilab.model.Model;

/** A correction of a state's leading values, which neither reads nor changes the others. */
public record LeadingCorrection(Correction leading, int size) implements Correction {
  /** A correction of all but the model's memory as one of its whole state; any other as it is. */
  public static Correction fitting(Model model, Correction given) {
    return model.memorySize() > 0 && given.size() == model.size() - model.memorySize()
        ? new LeadingCorrection(given, model.size())
        : given;
  }

  @Override
  public double[] parameters() {
    return leading.parameters();
  }

  @Override
  public Correction parameters(double[] values) {
    return new LeadingCorrection(leading.parameters(values), size);
  }

  @Override
  public Evaluator evaluator() {
    Evaluator inner = leading.evaluator();
    int count = leading.size();
    double[] ownState = new double[count];
    double[] ownForcing = new double[count];
    return new Evaluator() {
      @Override
      public void evaluate(double[] parameters, double[] state, double[] forcing) {
        System.arraycopy(state, 0, ownState, 0, count);
        inner.evaluate(parameters, ownState, ownForcing);
        pad(ownForcing, forcing);
      }

      @Override
      public void tangent(double[] parameters, double[] state, double[] forcing) {
        System.arraycopy(state, 0, ownState, 0, count);
        inner.tangent(parameters, ownState, ownForcing);
        pad(ownForcing, forcing);
      }

      @Override
      public void addAdjoint(double[] forcing, double[] parameters, double[] state) {
        System.arraycopy(forcing, 0, ownForcing, 0, count);
        System.arraycopy(state, 0, ownState, 0, count);
        inner.addAdjoint(ownForcing, parameters, ownState);
        System.arraycopy(ownState, 0, state, 0, count);
      }
    };
  }

  private void pad(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
    Arrays.fill(to, from.length, size, 0);
  }

  @Override
  public String toString() {
    return leading.toString();
  }
}
