package org.assimilab.model.internal.sqg;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Linearisation;

/**
 * The exact tangent and adjoint, from the waves of each step's four stages. With ψ = L q and the
 * advection A(ψ, q), the tendency's tangent is A(L d, q) + A(L q, d). The fine grid makes ⟨s, A(ψ,
 * q)⟩ change sign when two of the three swap, so its transpose is A(s, L q) + Lᵀ A(q, s). The
 * adjoint of classical Runge-Kutta is the same scheme, with the stages in reverse order.
 */
public final class FlowLinearisation implements Linearisation {
  private final Flow flow;
  private final Scheme scheme;
  private final Room room;

  /** [step][stage]: the real parts, then the imaginary parts. */
  private final double[][][] stages;

  private final Flow.Rate remembering = this::remember;
  private final Flow.Rate tangent = this::tangentRate;
  private final Flow.Rate adjoint = this::adjointRate;
  private double[][] current;

  /** With room for so many steps. */
  public FlowLinearisation(Physics physics, int steps) {
    int count = physics.points() * physics.points();
    Checks.atLeast("The number of steps", steps, 0);
    Memory.requireRoom(
        "The linearisation", (long) Flow.STAGES * steps, 2 * count, "use a shorter window");
    flow = new Flow(physics);
    scheme = flow.scheme;
    room = flow.room;
    stages = new double[steps][Flow.STAGES][2 * count];
  }

  @Override
  public void step(int k, double[] state) {
    select(k);
    flow.step(state, remembering);
  }

  @Override
  public void tangent(int k, double[] perturbation) {
    select(k);
    flow.step(perturbation, tangent);
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    select(k);
    flow.read(sensitivity);
    scheme.damp(room, scheme.state);
    flow.integrate(adjoint);
    scheme.toGrid(room, scheme.sum, sensitivity);
  }

  private void select(int k) {
    current = stages[Checks.index("The step", k, stages.length)];
  }

  private void remember(int stage, int waves) {
    room.save(waves, current[stage]);
    flow.nonlinear.at(stage, waves);
  }

  /** Puts a stage's q in the scheme's other place. */
  private void recall(int stage) {
    room.restore(current[stage], scheme.other);
  }

  private void tangentRate(int stage, int change) {
    recall(stage);
    scheme.invert(room, change, scheme.rate, false);
    scheme.advection.apply(room, scheme.rate, scheme.other, scheme.rate);
    scheme.invert(room, scheme.other, scheme.other, false);
    scheme.advection.apply(room, scheme.other, change, scheme.other);
    scheme.addOther(room);
  }

  private void adjointRate(int stage, int sensitivity) {
    recall(Flow.STAGES - 1 - stage);
    scheme.advection.apply(room, scheme.other, sensitivity, scheme.rate);
    scheme.invert(room, scheme.rate, scheme.rate, true);
    scheme.invert(room, scheme.other, scheme.other, false);
    scheme.advection.apply(room, sensitivity, scheme.other, scheme.other);
    scheme.addOther(room);
  }
}
