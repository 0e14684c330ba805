package org.assimilab.papers.wikner2021;

import java.util.stream.IntStream;
import org.assimilab.model.KuramotoSivashinsky;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirDesign;

/** The paper's systems, each with what is observed of it. */
public enum Testbed {
  /** Lorenz-63 with x observed (eq. 22). */
  LORENZ_X,

  /** Lorenz-63 with x and z observed (eq. 23). */
  LORENZ_XZ,

  /** Kuramoto-Sivashinsky with every fourth of 64 points observed. */
  KS;

  /** The paper's setting: ε = 0.1, noise 0.1, and the nodes and training steps of Table I. */
  public Setting published() {
    return new Setting(this, 0.1, 0.1, pick(1000, 2000), pick(20_000, 100_000));
  }

  /** The model with the relative error ε in one parameter (eqs. 25 and 28); 0 gives the truth's. */
  public Model model(double error) {
    return this == KS
        ? KuramotoSivashinsky.standard().antiDiffusion(1 + error)
        : Lorenz63.standard().rho(28 * (1 + error));
  }

  boolean observes(int variable) {
    return switch (this) {
      case LORENZ_X -> variable == 0;
      case LORENZ_XZ -> variable != 1;
      case KS -> variable % 4 == 0;
    };
  }

  Observations observations() {
    return Observations.at(IntStream.range(0, model(0).size()).filter(this::observes).toArray());
  }

  ReservoirDesign design(int nodes) {
    return Reservoir.nodes(nodes)
        .signed(false)
        .oneInputPerNode()
        .spectralRadius(pick(0.9, 0.6))
        .inputScale(pick(0.1, 1.0));
  }

  int members() {
    return pick(15, 30);
  }

  double initialSpread() {
    return pick(1.0, 0.5);
  }

  /** The steps between the starts of one trial's forecasts: two Lyapunov times or nearly. */
  int spacing() {
    return pick(250, 100);
  }

  /** The steps of truth that a forecast is scored against: about 20 Lyapunov times. */
  int horizon() {
    return pick(2500, 1000);
  }

  private <T> T pick(T lorenz, T ks) {
    return this == KS ? ks : lorenz;
  }
}
