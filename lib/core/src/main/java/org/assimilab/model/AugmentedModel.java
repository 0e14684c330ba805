package org.assimilab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.Clock;
import org.assimilab.model.internal.Elsewhere;
import org.assimilab.model.internal.MemberNumbers;
import org.assimilab.model.internal.NoiseApart;
import org.assimilab.model.internal.covariance.AugmentedCovariance;
import org.assimilab.progress.Resources;
import org.assimilab.space.Space;

/**
 * Parameter estimation by state augmentation (Jazwinski 1970, section 8.4): the state is that of a
 * model followed by its unknown parameters, which stay as they are in a forecast. An analysis then
 * corrects them through their covariance with what is observed. The physical state is the model's.
 *
 * <pre>{@code
 * var unknown = AugmentedModel.of(p -> Lorenz96.standard().forcing(p[0]), Parameter.of("F", 6, 1));
 * plot(twin.forecastWith(unknown).assimilate(Etkf.members(30).inflation(1.03)).parameters())
 * }</pre>
 */
public final class AugmentedModel implements Model {
  private final Function<double[], ? extends Model> family;
  private final List<Parameter> parameters;
  private final Model guessed;

  private AugmentedModel(Function<double[], ? extends Model> family, List<Parameter> parameters) {
    this.family = family;
    this.parameters = parameters;
    double[] guesses = parameters.stream().mapToDouble(Parameter::guess).toArray();
    try {
      guessed = family.apply(guesses);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new IllegalArgumentException(
          Text.format(
              "The family failed (%s): give a Parameter for each value that it reads.",
              e.getMessage()),
          e);
    }
    Checks.require(
        guessed.memorySize() == 0,
        "The model has a memory of %d values, so parameters cannot follow its state: give a model without one.",
        guessed.memorySize());
  }

  /**
   * A family of models with unknown parameters.
   *
   * @param family makes the model for values of the parameters, in their order. All its models have
   *     one size, time step and output
   */
  public static AugmentedModel of(
      Function<double[], ? extends Model> family, Parameter... parameters) {
    Checks.atLeast("The number of parameters", parameters.length, 1);
    Checks.require(
        Arrays.stream(parameters).map(Parameter::name).distinct().count() == parameters.length,
        "Two parameters have one name: give each its own.");
    return new AugmentedModel(family, List.of(parameters));
  }

  /** The unknown parameters, in the order in which they follow the state. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** The family's model at the first guesses. */
  public Model guessed() {
    return guessed;
  }

  /** The values of the parameters in an augmented state. */
  public double[] values(double[] state) {
    Checks.length("The augmented state", state, size());
    double[] values = new double[parameters.size()];
    Arrays.setAll(values, p -> parameters.get(p).value(state[guessed.size() + p]));
    return values;
  }

  /** A state of the family's models, followed by the first guesses. */
  public double[] start(double[] state) {
    double[] start = Arrays.copyOf(Checks.length("The state", state, guessed.size()), size());
    for (int p = 0; p < parameters.size(); p++) {
      start[state.length + p] = parameters.get(p).storedGuess();
    }
    return start;
  }

  /**
   * Members of the family's models, each followed by its own draw of the parameters. The draws are
   * centred on the guesses, so a single member gets those.
   */
  public Ensemble start(Ensemble states, RandomGenerator random) {
    double[][] members = Arrays.stream(states.states()).map(this::start).toArray(double[][]::new);
    for (int p = 0; p < parameters.size(); p++) {
      double[] draws = Seeds.gaussian(random, members.length);
      double mean = Arrays.stream(draws).average().orElseThrow();
      for (int n = 0; n < members.length; n++) {
        members[n][guessed.size() + p] += parameters.get(p).deviation() * (draws[n] - mean);
      }
    }
    return Ensemble.wrap(members);
  }

  /** The same as {@link Model#stateCovariance}. */
  public static Covariance covariance(Model model, Covariance given) {
    return model.stateCovariance(given);
  }

  @Override
  public Covariance stateCovariance(Covariance given) {
    if (given.size() != guessed.size()) {
      return given;
    }
    return new AugmentedCovariance(
        given, parameters.stream().mapToDouble(Parameter::deviation).toArray());
  }

  @Override
  public Optional<Model> withoutParameters() {
    return Optional.of(guessed);
  }

  @Override
  public int size() {
    return guessed.size() + parameters.size();
  }

  @Override
  public double timeStep() {
    return guessed.timeStep();
  }

  @Override
  public int outputSize() {
    return guessed.outputSize();
  }

  @Override
  public boolean hasHiddenState() {
    return true;
  }

  @Override
  public void output(double[] state, double[] physical) {
    guessed.output(
        guessed.hasHiddenState() ? Arrays.copyOf(state, guessed.size()) : state, physical);
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return start(guessed.initialState(random));
  }

  /** The noise of the model at the first guesses, and the parameters' drift. */
  @Override
  public Optional<Covariance> modelNoise() {
    double[] drifts = parameters.stream().mapToDouble(Parameter::drift).toArray();
    Optional<Covariance> own = guessed.modelNoise();
    if (own.isEmpty() && Vectors.norm(drifts) == 0) {
      return own;
    }
    return Optional.of(
        new AugmentedCovariance(
            own.orElseGet(() -> Covariance.ofRoot(new double[guessed.size()][1])), drifts));
  }

  /** Gives each model of the family this noise. For the parameters see {@link Parameter#drift}. */
  @Override
  public AugmentedModel withNoise(Covariance perUnitTime) {
    return new AugmentedModel(values -> family.apply(values).withNoise(perUnitTime), parameters);
  }

  @Override
  public Stepper stepper() {
    return new MemberSteppers(Model::stepper, null);
  }

  @Override
  public Stepper stepper(RandomGenerator random) {
    if (!Elsewhere.isWanted() || !NoiseApart.suits(guessed)) {
      return new MemberSteppers(model -> model.stepper(random), random);
    }
    Stepper plain = Elsewhere.or(this, this::stepper);
    return modelNoise().isEmpty()
        ? plain
        : new NoiseApart(
            plain, new MemberSteppers(model -> NoiseApart.noiseOf(model, random), random));
  }

  private Model modelOf(double[] state) {
    double[] values = values(state);
    Model model;
    try {
      model = family.apply(values);
    } catch (IllegalArgumentException e) {
      throw new DivergedException(
          Text.format(
              "The parameters reached %s, which the model refuses (%s): use Parameter.positive or a smaller deviation.",
              Arrays.toString(values), e.getMessage()));
    }
    if (model.size() != guessed.size() || model.timeStep() != timeStep()) {
      throw new IllegalArgumentException(
          Text.format(
              "The parameters %s change the model's size or time step: keep both fixed.",
              Arrays.toString(values)));
    }
    return model;
  }

  /** Keeps each member's model for as long as its parameters stay the same. */
  private final class MemberSteppers implements Stepper {
    private final Function<Model, Stepper> maker;

    /** Null for steps without noise. */
    private final RandomGenerator random;

    private final double[] own = new double[guessed.size()];
    private final List<Stepper> steppers = new ArrayList<>();
    private final List<Runnable> closers = new ArrayList<>();
    private final List<double[]> madeFor = new ArrayList<>();
    private final boolean drifts;
    private final Clock clock = new Clock(timeStep());
    private double[][] batch = {};

    MemberSteppers(Function<Model, Stepper> maker, RandomGenerator random) {
      this.maker = maker;
      this.random = random;
      drifts = random != null && parameters.stream().anyMatch(parameter -> parameter.drift() > 0);
    }

    @Override
    public void step(double[] state) {
      step(0, state);
      clock.tick(1);
    }

    @Override
    public void setTime(double time) {
      clock.set(time);
    }

    @Override
    public void stepAll(double[][] members) {
      if (!shareOneModel(members)) {
        for (int n = 0; n < members.length; n++) {
          step(n, members[n]);
        }
        clock.tick(1);
        return;
      }
      if (batch.length != members.length) {
        batch =
            Memory.matrix("The members' states", members.length, own.length, "use fewer members");
      }
      for (int n = 0; n < members.length; n++) {
        System.arraycopy(members[n], 0, batch[n], 0, own.length);
      }
      stepperOf(0, members[0]).stepAll(batch);
      clock.tick(1);
      for (int n = 0; n < members.length; n++) {
        System.arraycopy(batch[n], 0, members[n], 0, own.length);
      }
    }

    /** Members with parameters of their own have models of their own, and so make no batch. */
    private boolean shareOneModel(double[][] members) {
      for (double[] member : members) {
        if (!Arrays.equals(
            members[0], own.length, member.length, member, own.length, member.length)) {
          return false;
        }
      }
      return members.length > 1 && !drifts;
    }

    private void step(int member, double[] state) {
      System.arraycopy(state, 0, own, 0, own.length);
      Stepper stepper = stepperOf(member, state);
      if (guessed.placesItsMembers()) {
        MemberNumbers.from(member, () -> stepper.step(own));
      } else {
        stepper.step(own);
      }
      System.arraycopy(own, 0, state, 0, own.length);
      for (int p = 0; random != null && p < parameters.size(); p++) {
        double drift = parameters.get(p).drift();
        if (drift > 0) {
          state[own.length + p] += drift * Math.sqrt(timeStep()) * random.nextGaussian();
        }
      }
    }

    private Stepper stepperOf(int member, double[] state) {
      if (member == steppers.size()) {
        steppers.add(null);
        closers.add(() -> {});
        Resources.hold(() -> closers.get(member).run());
        madeFor.add(new double[parameters.size()]);
      }
      double[] stored = madeFor.get(member);
      if (steppers.get(member) == null
          || !Arrays.equals(stored, 0, stored.length, state, own.length, state.length)) {
        // Each analysis changes the parameters, so old steppers must not wait for the run's end.
        closers.get(member).run();
        closers.set(
            member,
            Resources.apart(
                () -> steppers.set(member, Resources.held(maker.apply(modelOf(state))))));
        System.arraycopy(state, own.length, stored, 0, stored.length);
      }
      steppers.get(member).setTime(clock.now());
      return steppers.get(member);
    }
  }

  @Override
  public String toString() {
    return guessed
        + " with unknown "
        + parameters.stream().map(Parameter::name).collect(Collectors.joining(", "));
  }

  @Override
  public Optional<Space> space() {
    return guessed.space();
  }

  @Override
  public boolean dependsOnTime() {
    return guessed.dependsOnTime();
  }
}
