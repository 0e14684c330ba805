package org.assimilab.model.internal.sqg;

import java.util.function.DoubleUnaryOperator;

/** What the waves of one state tell, and states that are made from them. */
public final class Spectra {
  private final Flow flow;
  private final Scheme scheme;
  private final Layout layout;
  private final Room room;

  /** Takes the waves of a state. Each object answers one question. */
  public Spectra(Physics physics, double[] state) {
    flow = new Flow(physics);
    scheme = flow.scheme;
    layout = scheme.layout;
    room = flow.room;
    flow.read(state);
  }

  /** The number of values in a spectrum: one for each whole index, out to the corners. */
  public static int length(int points) {
    return (int) Math.round(Math.sqrt(2) * (points / 2 - 1)) + 1;
  }

  /** The mean square of the temperature at each index, in K². */
  public double[] temperature() {
    return rings(index -> 1);
  }

  /** Half the mean square of the wind at each index, in m²/s². */
  public double[] kineticEnergy() {
    scheme.invert(room, scheme.state, scheme.state, false);
    double unit = Physics.FIRST / flow.streamUnit;
    return rings(index -> index * index * unit * unit / 2);
  }

  /** The stream function, in m²/s. */
  public double[] streamFunction() {
    scheme.invert(room, scheme.state, scheme.state, false);
    return filtered(index -> 1 / flow.streamUnit);
  }

  /** The state with each wave multiplied by a function of its index. */
  public double[] filtered(DoubleUnaryOperator factor) {
    for (int at = 0; at < layout.half; at++) {
      room.set(scheme.damping + at, factor.applyAsDouble(layout.wave(at)));
    }
    scheme.damp(room, scheme.state);
    double[] state = new double[4 * layout.half];
    scheme.toGrid(room, scheme.state, state);
    return state;
  }

  private double[] rings(DoubleUnaryOperator weight) {
    double[] sums = new double[length(layout.points)];
    for (int at = 0; at < 2 * layout.half; at++) {
      int wave = at % layout.half;
      if (layout.waveY(wave) != -layout.points / 2) {
        double re = room.get(scheme.state + at);
        double im = room.get(scheme.state + at + layout.imaginary);
        // The mean of two surfaces; and both halves hold the waves of k_x = 0.
        double share = layout.waveX(wave) == 0 ? 0.25 : 0.5;
        double index = layout.wave(wave);
        sums[(int) Math.round(index)] += share * weight.applyAsDouble(index) * (re * re + im * im);
      }
    }
    return sums;
  }
}
