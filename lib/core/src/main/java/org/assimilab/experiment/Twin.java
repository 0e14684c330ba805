package org.assimilab.experiment;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.assimilab.experiment.internal.cycle.Nature;
import org.assimilab.experiment.internal.cycle.StreamedTruth;
import org.assimilab.experiment.internal.offload.ForecastVenue;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Covariance;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.model.internal.Members;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.progress.Resources;
import org.assimilab.reports.QualityControl;
import tech.tablesaw.api.Table;

/**
 * A twin experiment: a model makes the truth, noisy observations are drawn from it, and methods try
 * to get it back. Every method meets the same truth and the same noise.
 *
 * <pre>{@code
 * var twin = Twin.of(Lorenz96.standard())
 *     .observe(Observations.all().every(0.05).noise(1.0))
 *     .cycles(1000).seed(1);
 * var run = twin.assimilate(Etkf.members(24).inflation(1.013));
 * }</pre>
 *
 * <p>A twin is immutable: each setting returns a new one. The truth and the observations are made
 * when first needed, and shared with twins that differ only in how they assimilate. If a variable
 * or a method that your own model or plan uses has changed since, they are made again.
 */
public final class Twin {
  private final Nature nature;
  private final Assimilation settings;

  /** How methods are started and scored. A private copy is changed before a twin takes it. */
  private static final class Assimilation {
    Model forecastModel;
    Ensemble first;
    double initialSpread = 1;
    Covariance initialCovariance;
    int leads;
    int burnIn = -1;
    boolean scoresOnly;
    boolean crps;
    QualityControl control;
    Observations withheld;
    RunLog log;

    /** It changes no result, and so no key. */
    transient ForecastVenue forecastVenue;
  }

  private Twin(Nature nature, Assimilation settings) {
    this.nature = nature;
    this.settings = settings;
  }

  /** A twin of 1000 cycles and seed 0 that observes everything after each step, with noise 1. */
  public static Twin of(Model model) {
    Assimilation settings = new Assimilation();
    settings.forecastModel = model;
    return new Twin(
        new Nature(model, model::initialState, 2000, Observations.all(), 1000, 0), settings);
  }

  /**
   * Sets what is observed, how often and how well. Unless set, everything is observed after each
   * step, with noise 1.
   */
  public Twin observe(Observations plan) {
    Nature n = nature;
    return new Twin(new Nature(n.model, n.origin, n.spinUp, plan, n.cycles, n.seed), settings);
  }

  /**
   * Sets the number of observation times. The first comes one interval after the start. There are
   * 1000 unless set.
   */
  public Twin cycles(int count) {
    Nature n = nature;
    return new Twin(new Nature(n.model, n.origin, n.spinUp, n.plan, count, n.seed), settings);
  }

  /**
   * Seeds the truth, the noise, the first ensemble and the method, each from its own stream. It is
   * 0 unless set.
   */
  public Twin seed(long seed) {
    Nature n = nature;
    return new Twin(new Nature(n.model, n.origin, n.spinUp, n.plan, n.cycles, seed), settings);
  }

  /**
   * Sets the model steps that carry the truth onto the attractor before time 0; 2000 unless set.
   */
  public Twin spinUp(int steps) {
    Nature n = nature;
    return new Twin(new Nature(n.model, n.origin, steps, n.plan, n.cycles, n.seed), settings);
  }

  /** Starts the truth from this state and not a random one, and sets the spin-up to 0. */
  public Twin truthFrom(double... state) {
    double[] fixed = checkedStart(state);
    Nature n = nature;
    return new Twin(new Nature(n.model, random -> fixed, 0, n.plan, n.cycles, n.seed), settings);
  }

  /**
   * Spins the truth up from a random state near this one, so that each seed has its own truth. Use
   * it for a model that cannot start from N(0, 1).
   *
   * @param deviation the standard deviation of each variable about the centre
   */
  public Twin truthAround(double[] centre, double deviation) {
    double[] fixed = checkedStart(centre);
    Checks.nonNegative("The standard deviation", deviation);
    Function<RandomGenerator, double[]> origin =
        random -> Ensemble.around(fixed, deviation, 1, random).member(0);
    Nature n = nature;
    return new Twin(new Nature(n.model, origin, n.spinUp, n.plan, n.cycles, n.seed), settings);
  }

  private double[] checkedStart(double[] state) {
    return Checks.finite("start", Checks.length("The truth's start", state, nature.model.size()))
        .clone();
  }

  /**
   * Gives the methods another model than the truth's: an imperfect or a learned one. Unless set,
   * they have the truth's. One without a space takes the truth's, if that is a plane or the globe.
   */
  public Twin forecastWith(Model model) {
    Checks.require(
        model.outputSize() == nature.model.outputSize(),
        "The forecast model has %d variables: give one of %d, like the truth's.",
        model.outputSize(),
        nature.model.outputSize());
    // These two kinds are known by their class, which a wrapper would hide.
    boolean needsSpace =
        model.space().isEmpty()
            && !(model instanceof AugmentedModel || model instanceof DrivenModel);
    Model placed =
        nature
            .model
            .space()
            .filter(space -> needsSpace && space.dimensions() > 1)
            .map(model::on)
            .orElse(model);
    return with(copy -> copy.forecastModel = placed);
  }

  /**
   * Draws the first members around the true start with this standard deviation, in the state's
   * units; 1 unless set. A reservoir or a hybrid instead reads the end of the truth's spin-up, with
   * noise of this size.
   */
  public Twin initialSpread(double deviation) {
    Checks.nonNegative("The initial spread", deviation);
    return with(
        copy -> {
          copy.initialSpread = deviation;
          copy.initialCovariance = null;
          copy.first = null;
        });
  }

  /** Draws the first members around the true start with this covariance. */
  public Twin initialSpread(Covariance covariance) {
    Checks.require(
        covariance.size() == nature.model.outputSize(),
        "The initial covariance has %d variables: give one of %d, like the truth.",
        covariance.size(),
        nature.model.outputSize());
    return with(
        copy -> {
          copy.initialCovariance = covariance;
          copy.first = null;
        });
  }

  /** Starts methods from these states of the forecast model, at time 0. */
  public Twin startFrom(Ensemble first) {
    return with(copy -> copy.first = first.copy());
  }

  /** Leaves this many first cycles out of time means; a tenth of the cycles unless set. */
  public Twin burnIn(int cycles) {
    Checks.atLeast("The burn-in", cycles, 0);
    return with(copy -> copy.burnIn = cycles);
  }

  /**
   * Also forecasts this many cycles ahead from every analysis, for {@link Run#hindcast}; 0 unless
   * set. That costs as many model runs, and changes nothing else in the run.
   */
  public Twin hindcasts(int cycles) {
    Checks.atLeast("The longest lead", cycles, 0);
    return with(copy -> copy.leads = cycles);
  }

  /** Checks each value against its forecast first. {@link Run#rejected} lists those that fail. */
  public Twin check(QualityControl control) {
    Objects.requireNonNull(control, "The check is null: give QualityControl.background(4).");
    return with(copy -> copy.control = control);
  }

  /** Also observes each cycle by this plan, but only to judge it: see {@link Run#withheld}. */
  public Twin withhold(Observations plan) {
    Objects.requireNonNull(plan, "The plan is null: give Observations.at(...).");
    return with(copy -> copy.withheld = plan);
  }

  /** Also measures {@link Run#crps}, which sorts the members of each variable. */
  public Twin withCrps() {
    return with(copy -> copy.crps = true);
  }

  /** Makes a run write its fields to disk and resume after a kill: see {@link Cycle#writeTo}. */
  public Twin writeTo(RunLog log) {
    Objects.requireNonNull(log, "The log is null: give RunFolder.at(path).");
    return scoresOnly().with(copy -> copy.log = log);
  }

  /**
   * Makes runs keep their scores but no mean states. A truth that would crowd the heap is then made
   * as each run goes, with the same numbers.
   */
  public Twin scoresOnly() {
    return with(copy -> copy.scoresOnly = true);
  }

  /**
   * Forecasts each member on an executor: see {@link Cycle#forecastOnSpark}. The truth stays here.
   */
  public Twin forecastOnSpark() {
    return forecastAt(ForecastVenue.usual());
  }

  Twin forecastAt(ForecastVenue venue) {
    return with(copy -> copy.forecastVenue = venue);
  }

  private Twin with(Consumer<Assimilation> change) {
    Assimilation copy = new Assimilation();
    copy.forecastModel = settings.forecastModel;
    copy.first = settings.first;
    copy.initialSpread = settings.initialSpread;
    copy.initialCovariance = settings.initialCovariance;
    copy.leads = settings.leads;
    copy.burnIn = settings.burnIn;
    copy.scoresOnly = settings.scoresOnly;
    copy.crps = settings.crps;
    copy.control = settings.control;
    copy.withheld = settings.withheld;
    copy.log = settings.log;
    copy.forecastVenue = settings.forecastVenue;
    change.accept(copy);
    return new Twin(nature, copy);
  }

  /** The true model state at time 0. */
  public double[] start() {
    return nature.start().clone();
  }

  /** The true physical state at each cycle: state k goes with observation k. */
  public Trajectory truth() {
    return nature.truth();
  }

  /** The observation of each cycle. */
  public ObservationSeries observations() {
    return nature.observations();
  }

  /** Runs one method through all cycles, showing each ensemble to the watchers. */
  public Run assimilate(Method method, Watcher... watchers) {
    return Resources.during(() -> run(method, watchers));
  }

  private Run run(Method method, Watcher[] watchers) {
    Cycle cycle =
        cycle()
            .burnIn(settings.burnIn < 0 ? nature.cycles / 10 : settings.burnIn)
            .hindcasts(settings.leads)
            .forecastAt(settings.forecastVenue)
            .seed(nature.seed);
    cycle = settings.scoresOnly ? cycle.scoresOnly() : cycle;
    cycle = settings.crps ? cycle.withCrps() : cycle;
    cycle = settings.control == null ? cycle : cycle.check(settings.control);
    cycle = settings.log == null ? cycle : cycle.writeTo(settings.log);
    Run run = cycle.assimilate(method, firstEnsemble(method.members()), watchers);
    run.outcome.settings.put("truth_model", Text.withoutAddresses(nature.model));
    run.outcome.settings.put("observation_plan", nature.plan.toString());
    if (settings.first == null && settings.initialCovariance == null) {
      run.outcome.settings.put("initial_spread", Double.toString(settings.initialSpread));
    }
    return run;
  }

  /** A run that can resume always makes its truth anew, so that its key is always the same. */
  private Cycle cycle() {
    Observations withheld = settings.withheld;
    long otherSeed = Seeds.derive(nature.seed, "withheld", 0);
    if (settings.log == null && !(settings.scoresOnly && nature.isLong())) {
      Cycle cycle = Cycle.of(settings.forecastModel, observations()).truth(truth());
      return withheld == null ? cycle : cycle.withhold(withheld.sample(truth(), otherSeed));
    }
    StreamedTruth truth = nature.streamed();
    double[] times = truth.times(nature.cycles);
    int size = nature.model.outputSize();
    Cycle cycle =
        Cycle.of(settings.forecastModel, nature.plan.sample(times, size, truth::state, nature.seed))
            .against(truth);
    return withheld == null
        ? cycle
        : cycle.withhold(withheld.sample(times, size, truth::state, otherSeed));
  }

  /** Runs each method and returns their scores, one row a method. */
  public Table compare(Method... methods) {
    Checks.atLeast("The number of methods", methods.length, 1);
    return Run.table(Arrays.stream(methods).map(scoresOnly()::assimilate).toList());
  }

  private Ensemble firstEnsemble(int members) {
    if (settings.first != null) {
      return settings.first;
    }
    Model drawn =
        settings.forecastModel instanceof AugmentedModel augmented
            ? augmented.guessed()
            : settings.forecastModel;
    boolean hasLeadIn =
        nature.spinUp * nature.model.timeStep() >= drawn.timeStep()
            && settings.initialCovariance == null;
    if (drawn.hasHiddenState() && hasLeadIn) {
      return drawn.synchronise(
          nature.leadIn(drawn.timeStep()), members, settings.initialSpread, nature.seed);
    }
    Checks.require(
        HiddenState.isAtMostMemory(drawn),
        "The forecast model has a hidden state of %d values, which cannot be drawn around the truth: call startFrom(ensemble), or give the twin a spin-up and one initial spread to synchronise it with.",
        drawn.size());
    double[] centre = new double[nature.model.outputSize()];
    nature.model.output(nature.start(), centre);
    RandomGenerator random = Seeds.stream(nature.seed, "first ensemble");
    Ensemble physical =
        settings.initialCovariance == null
            ? Ensemble.around(centre, settings.initialSpread, members, random)
            : Ensemble.around(centre, settings.initialCovariance, members, random);
    // A memory starts empty, and fills during the burn-in.
    return drawn.hasHiddenState() ? Members.padded(physical, drawn.size()) : physical;
  }

  @Override
  public String toString() {
    return Text.format(
        "Twin experiment: %d variables, %d cycles of %s time units, seed %d",
        nature.model.outputSize(),
        nature.cycles,
        Text.number(nature.plan.interval(nature.model.timeStep())),
        nature.seed);
  }
}
