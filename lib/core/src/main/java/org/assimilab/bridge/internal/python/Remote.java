package org.assimilab.bridge.internal.python;

import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.internal.Checks;

/** One version of a function, to call from any thread. */
public record Remote(Use use, Version version) {
  /** The version that is current, or that the present run began with. */
  public static Remote of(Use use) {
    return new Remote(use, use.sources().version());
  }

  /** Fills the request's outputs, and returns the answer in words, if it has one. */
  public String run(Request request) {
    long began = System.nanoTime();
    try {
      return attempt(request, false);
    } catch (Fault fault) {
      throw new Inquest(this, request, fault).verdict(System.nanoTime() - began);
    }
  }

  String attempt(Request request, boolean muted) throws Fault {
    Worker worker = Workers.borrow(version);
    try {
      worker.muted = muted;
      return worker.run(use, request);
    } finally {
      Workers.giveBack(worker);
    }
  }

  /** Whether the function has an argument of this name, which the bridge fills. */
  public boolean asksFor(String argument) {
    return defined().asks().contains(argument);
  }

  /** For the Basic Model Interface: the time step, and then the first state. */
  public double[] facts() {
    return defined().facts();
  }

  private Worker.Defined defined() {
    Worker worker = Workers.borrow(version);
    try {
      return worker.defined(use);
    } catch (Fault fault) {
      throw new Inquest(this, null, fault).verdict(0);
    } finally {
      Workers.giveBack(worker);
    }
  }

  /** Whether JAX or PyTorch differentiates it. If not, it must be fit for differences. */
  public boolean hasDerivatives(double time, double timeStep, double[][]... inputs) {
    String answer = run(new Request(Verb.EXAMINE, time, timeStep, 1, inputs, null));
    Checks.require(
        !answer.equals("floats"),
        "%s computes in floats and has no derivatives, so its finite differences would be mostly rounding error: have it compute in float64, or use an ensemble method.",
        use.label());
    return answer.equals("own");
  }
}
