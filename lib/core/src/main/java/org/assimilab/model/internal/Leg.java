package org.assimilab.model.internal;

import java.io.Serializable;
import org.assimilab.internal.Text;
import org.assimilab.internal.code.Parcel;
import org.assimilab.model.DivergedException;

/**
 * Members on their way from one time to another, as one task of a cluster.
 *
 * @param first the number of the first of them in their ensemble
 */
public record Leg(int first, double[][] states, double time, int steps, double timeStep)
    implements Serializable {
  /** What the driver throws, if the model threw this on that machine. */
  public RuntimeException blame(String host, RuntimeException thrown) {
    if (thrown instanceof Parcel.CannotTravelException) {
      return thrown;
    }
    return thrown instanceof DivergedException
        ? new DivergedException(this + " diverged on " + host + ". " + thrown.getMessage())
        : new IllegalStateException(this + " failed on " + host + ": " + thrown, thrown);
  }

  @Override
  public String toString() {
    return Text.format(
        "The forecast of %s from time %s to %s",
        states.length == 1
            ? "member " + first
            : "members " + first + " to " + (first + states.length - 1),
        Text.number(time),
        Text.number(time + steps * timeStep));
  }
}
