package org.assimilab.experiment.internal.cycle;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.code.Reach;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/**
 * The truth of a twin experiment and its observations, each made when first needed. A user's model
 * or plan may read variables, or call methods that a later cell changes; then they are made again.
 */
public final class Nature {
  private static final int MOST_LEAD_IN_INTERVALS = 100;
  private static final double MOST_KEPT_BYTES = 400e6;

  public final Model model;

  /** Draws where the spin-up starts. */
  public final Function<RandomGenerator, double[]> origin;

  public final int spinUp;
  public final Observations plan;
  public final int cycles;
  public final long seed;

  private final int stepsPerCycle;
  private transient double[] start;
  private transient Trajectory truth;
  private transient ObservationSeries observations;

  /** The hash of all that the model and the plan reached when those were made. */
  private transient String madeFrom;

  /** The library's own models and plans cannot change, and are hashed only once. */
  private transient boolean cannotChange;

  /** Checks the settings, and makes nothing yet. */
  public Nature(
      Model model,
      Function<RandomGenerator, double[]> origin,
      int spinUp,
      Observations plan,
      int cycles,
      long seed) {
    this.model = model;
    this.origin = origin;
    this.spinUp = Checks.atLeast("The spin-up", spinUp, 0);
    this.plan = plan;
    this.cycles = Checks.atLeast("The number of cycles", cycles, 1);
    this.seed = seed;
    stepsPerCycle = model.stepsIn(plan.interval(model.timeStep()));
  }

  /** The true model state at time 0. Only read it. */
  public synchronized double[] start() {
    return upToDate(this::keptStart);
  }

  /** The true physical state at each cycle. */
  public synchronized Trajectory truth() {
    return upToDate(this::keptTruth);
  }

  /** The observation of each cycle. */
  public synchronized ObservationSeries observations() {
    return upToDate(this::keptObservations);
  }

  /** Whether the truth and its observations would crowd the heap, and are not there already. */
  public synchronized boolean isLong() {
    double bytes = Memory.bytes(2L * cycles, model.outputSize());
    return truth == null
        && bytes > Math.min(MOST_KEPT_BYTES, Runtime.getRuntime().maxMemory() / 3.0);
  }

  /** The same truth, made as it is asked for. */
  public StreamedTruth streamed() {
    return new StreamedTruth(path(), start(), stepsPerCycle);
  }

  private Model path() {
    return model.realisation(Seeds.derive(seed, "truth", 1));
  }

  private <T> T upToDate(Supplier<T> part) {
    // As one run, so that the hash is of the very files from which the part was made.
    return cannotChange ? part.get() : Resources.during(() -> renewed(part));
  }

  private <T> T renewed(Supplier<T> part) {
    if (madeFrom != null && !madeFrom.equals(hashOfSources())) {
      start = null;
      truth = null;
      observations = null;
    }
    int parts = partsMade();
    try {
      return part.get();
    } finally {
      // Afterwards, since a model may write to scratch space of its own.
      madeFrom = partsMade() == parts && madeFrom != null ? madeFrom : hashOfSources();
    }
  }

  private int partsMade() {
    return start == null ? 0 : truth == null ? 1 : observations == null ? 2 : 3;
  }

  private String hashOfSources() {
    Reach reach = Reach.withinThisJvm();
    String hash = reach.hash(new Object[] {model, plan});
    cannotChange = !reach.hasUsersCode();
    return hash;
  }

  private double[] keptStart() {
    if (start == null) {
      try {
        start = spinner().advance(drawOrigin(), spinUp);
      } catch (DivergedException e) {
        throw new DivergedException(
            e.getMessage()
                + " That was the truth's spin-up, whose start truthFrom(state) or truthAround(centre, deviation) can set.");
      }
    }
    return start;
  }

  /** The physical states with which the spin-up ends, this far apart. The last is the start's. */
  public Trajectory leadIn(double interval) {
    int stride = model.stepsIn(interval);
    int intervals = Math.min(MOST_LEAD_IN_INTERVALS, spinUp / stride);
    double[][] states = new double[intervals + 1][model.outputSize()];
    double[] state = drawOrigin();
    Stepper stepper = Resources.held(spinner().stepper());
    for (int k = 0; k <= intervals; k++) {
      for (int step = k == 0 ? spinUp - intervals * stride : stride; step > 0; step--) {
        stepper.step(state);
        Progress.checkStop();
      }
      model.output(state, states[k]);
    }
    return Trajectory.of(interval, states);
  }

  private Model spinner() {
    return model
        .startingAt(-spinUp * model.timeStep())
        .realisation(Seeds.derive(seed, "spin-up", 0));
  }

  private double[] drawOrigin() {
    return origin.apply(Seeds.stream(seed, "truth")).clone();
  }

  private Trajectory keptTruth() {
    if (truth == null) {
      Memory.requireRoom(
          "The truth with its observations",
          2L * cycles,
          model.outputSize(),
          "use fewer cycles, or call scoresOnly() and ask the twin for neither");
      truth = path().trajectory(keptStart(), cycles, stepsPerCycle).slice(1, cycles + 1);
    }
    return truth;
  }

  private ObservationSeries keptObservations() {
    if (observations == null) {
      observations = plan.sample(keptTruth(), seed);
    }
    return observations;
  }
}
