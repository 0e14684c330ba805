package org.assimilab.model.internal;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;

/** Reference states, each with orthonormal directions from it, that all step as one batch. */
public final class NearbyStates {
  private static final double RELATIVE_DISTANCE = 1e-7;

  /** A difference that shrinks by this in one step is lost in the rounding of the states. */
  private static final double UNRESOLVED = 1e-7;

  private final Model model;
  private final Stepper stepper;
  private final int count;

  /** A neighbour for each direction, then the references. */
  private final double[][] states;

  /** Row {@code r * count + i} is direction i of reference r. */
  private final double[][] directions;

  private final double[] distances;
  private long steps;

  /** Draws {@code count} directions from each start. */
  public NearbyStates(Model model, double[][] starts, int count, RandomGenerator random) {
    this.model = model;
    this.count = count;
    stepper = Resources.held(model.stepper());
    directions = new double[starts.length * count][];
    states = new double[directions.length + starts.length][model.size()];
    distances = new double[starts.length];
    for (int r = 0; r < starts.length; r++) {
      states[directions.length + r] = starts[r].clone();
    }
    for (int d = 0; d < directions.length; d++) {
      directions[d] = Seeds.gaussian(random, model.size());
      orthonormalise(d);
    }
    placeNeighbours();
  }

  /** Takes one step, and adds the logarithm of each direction's growth. */
  public void step(double[] growth) {
    stepper.stepAll(states);
    steps++;
    for (int r = 0; r < distances.length; r++) {
      DivergedException.check(states[directions.length + r], steps * model.timeStep());
    }
    for (int d = 0; d < directions.length; d++) {
      double[] reference = reference(d);
      double[] neighbour = states[d];
      double[] direction = directions[d];
      double distance = distances[d / count];
      for (int j = 0; j < reference.length; j++) {
        direction[j] = (neighbour[j] - reference[j]) / distance;
      }
      double factor = orthonormalise(d);
      if (!(factor > UNRESOLVED)) {
        throw new IllegalArgumentException(
            "Direction "
                + (d % count + 1)
                + " shrinks to rounding error within one step: ask for fewer exponents, or shorten"
                + " the step.");
      }
      growth[d] += StrictMath.log(factor);
    }
    placeNeighbours();
  }

  /** The change of the physical state for each unit of change along direction d. */
  public double outputGain(int d) {
    double[] here = new double[model.outputSize()];
    double[] beside = new double[here.length];
    model.output(reference(d), here);
    model.output(states[d], beside);
    return Vectors.norm(Vectors.plus(beside, -1, here)) / distances[d / count];
  }

  private double[] reference(int d) {
    return states[directions.length + d / count];
  }

  private void placeNeighbours() {
    for (int d = 0; d < directions.length; d++) {
      double[] reference = reference(d);
      if (d % count == 0) {
        double size = Vectors.norm(reference);
        distances[d / count] = RELATIVE_DISTANCE * (size > 1e-100 ? size : 1);
      }
      System.arraycopy(reference, 0, states[d], 0, reference.length);
      Vectors.addScaled(states[d], distances[d / count], directions[d]);
    }
  }

  private double orthonormalise(int d) {
    double[] direction = directions[d];
    for (int earlier = d - d % count; earlier < d; earlier++) {
      Vectors.addScaled(
          direction, -Vectors.dot(directions[earlier], direction), directions[earlier]);
    }
    double length = Vectors.norm(direction);
    for (int j = 0; j < direction.length; j++) {
      direction[j] /= length;
    }
    return length;
  }
}
