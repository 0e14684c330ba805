package org.assimilab.model.internal.sqg;

import org.assimilab.internal.Checks;

/** One thread's steps of the model, and the room that they work in. */
final class Flow {
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  private static final double[] NEXT = {0.5, 0.5, 1, 0};

  /** The number of stages in a step. */
  static final int STAGES = WEIGHTS.length;

  /** A tendency, per day and without the decay, of the waves at a place. */
  interface Rate {
    /** Writes it to the scheme's place for a rate. */
    void at(int stage, int waves);
  }

  final Scheme scheme;
  final Room room;

  /** The model's own tendency. */
  final Rate nonlinear = (stage, waves) -> tendency(waves);

  /** What the inversion gives for a stream function of 1 m²/s. */
  final double streamUnit;

  private final Physics physics;
  private final Layout layout;
  private final double forcing;
  private final Runnable trial;

  Flow(Physics physics) {
    this.physics = physics;
    scheme = Scheme.of(physics.points());
    layout = scheme.layout;
    room = scheme.newRoom();
    trial = () -> scheme.advection.rehearse(room);
    forcing = physics.jetAmplitude() / 2 / physics.relaxation();
    // In this unit, advection comes out in K a day.
    streamUnit = Physics.DAY * Physics.FIRST * Physics.FIRST / layout.fine / layout.fine;
    for (int at = 0; at < layout.half; at++) {
      double index = layout.wave(at);
      room.set(scheme.inversion + at, streamUnit * Physics.own(index));
      room.set(scheme.inversion + at + layout.imaginary, streamUnit * Physics.across(index));
      room.set(scheme.damping + at, physics.damping(index));
    }
  }

  /** Takes a state on the grid as the scheme's state. */
  void read(double[] state) {
    room.keepAligned(trial);
    scheme.toWaves(room, Checks.length("The state", state, 4 * layout.half), scheme.state);
  }

  /** Advances a state on the grid by a step with this tendency. */
  void step(double[] state, Rate rate) {
    read(state);
    integrate(rate);
    scheme.damp(room, scheme.sum);
    scheme.toGrid(room, scheme.sum, state);
  }

  /** A step of classical Runge-Kutta, from the scheme's state to its sum. */
  void integrate(Rate rate) {
    double step = 1.0 / physics.stepsPerDay();
    for (int s = 0; s < STAGES; s++) {
      rate.at(s, s == 0 ? scheme.state : scheme.stage);
      scheme.finishStage(room, s == 0, 1 / physics.relaxation(), WEIGHTS[s] * step, NEXT[s] * step);
    }
  }

  private void tendency(int waves) {
    scheme.invert(room, waves, scheme.rate, false);
    scheme.advection.apply(room, scheme.rate, waves, scheme.rate);
    // The jet is the waves k_y = ±1 of k_x = 0, alike on both surfaces.
    for (int part = 0; part < 4; part++) {
      int column = scheme.rate + part / 2 * layout.half + part % 2 * layout.imaginary;
      int rising = column + Layout.COLUMNS;
      int falling = column + (layout.points - 1) * Layout.COLUMNS;
      room.set(rising, room.get(rising) + forcing);
      room.set(falling, room.get(falling) + forcing);
    }
  }
}
