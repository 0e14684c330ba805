package org.assimilab.notebook.exercise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.notebook.exercise.Finding.State;

/**
 * A piece of code for a student to write, with the means to check it.
 *
 * @param <F> the interface that the student's code implements
 */
public final class Exercise<F> {
  private final Lab lab;
  private final Guide.Section section;
  private final Examiner<F> examiner;
  private volatile Finding latest = Finding.UNTRIED;
  private volatile F tried;

  private Exercise(Lab lab, Guide.Section section, Examiner<F> examiner) {
    this.lab = lab;
    this.section = section;
    this.examiner = examiner;
  }

  /** The name by which a student refers to it. */
  public String name() {
    return section.name();
  }

  /** What it says of each of the usual mistakes. */
  public List<String> diagnoses() {
    return examiner.mistakes().stream().map(Examiner.Mistake::message).toList();
  }

  Lab lab() {
    return lab;
  }

  Guide.Section section() {
    return section;
  }

  int number() {
    return lab.exercises().indexOf(this) + 1;
  }

  State state() {
    return latest.state();
  }

  Finding check(F code) {
    // A check that is stopped must not leave an earlier pass standing.
    giveUp();
    tried = code;
    latest = examiner.examine(code);
    return latest;
  }

  void giveUp() {
    latest = Finding.UNFINISHED;
  }

  void forget() {
    latest = Finding.UNTRIED;
  }

  F tried() {
    return tried;
  }

  F working() {
    return state() == State.PASSED ? tried : examiner.solution();
  }

  @Override
  public String toString() {
    return "Exercise " + number() + ": " + section.title();
  }

  /**
   * Says how an exercise is checked. Results may be numbers, {@code double[]}, {@code double[][]},
   * {@code SimpleMatrix}, {@code Tensor} or {@code Ensemble}; inputs may be anything.
   */
  public static final class Builder<F> {
    private static final int RANDOM_INPUTS = 5;

    private final Lab lab;
    private final Guide.Section section;
    private final List<Supplier<Object[]>> inputs = new ArrayList<>();
    private final List<Examiner.Mistake<F>> mistakes = new ArrayList<>();
    private final List<Function<F, Optional<String>>> demands = new ArrayList<>();
    private Signature<F> signature;
    private double tolerance = 1e-9;

    Builder(Lab lab, Guide.Section section, Signature<F> signature) {
      this.lab = lab;
      this.section = section;
      this.signature = signature;
    }

    /** Adds one input. Put first a small one that a student can work out by hand. */
    public Builder<F> example(Object... arguments) {
      inputs.add(() -> Numbers.copies(arguments));
      return this;
    }

    /** Adds five inputs, which are the same at every check. */
    public Builder<F> random(Function<RandomGenerator, List<?>> arguments) {
      for (int i = 0; i < RANDOM_INPUTS; i++) {
        int seed = inputs.size();
        inputs.add(() -> arguments.apply(Seeds.stream(seed, section.name())).toArray());
      }
      return this;
    }

    /** Takes this parameter as the result: the code changes it in place, and returns nothing. */
    public Builder<F> writes(String parameter) {
      signature = signature.writing(parameter);
      return this;
    }

    /** The error allowed, as a share of the right result's largest value. It is 1e-9 unless set. */
    public Builder<F> tolerance(double share) {
      Checks.between("The tolerance", share, 0, 1);
      tolerance = share;
      return this;
    }

    /** A usual mistake: code that agrees with {@code wrong} on every input is told the message. */
    public Builder<F> mistake(String message, F wrong) {
      mistakes.add(new Examiner.Mistake<>(message, wrong));
      return this;
    }

    /**
     * A test of how the code behaves, for tasks with many right results. It calls the code as it
     * likes, after all inputs have passed, and returns what is wrong, if anything.
     */
    public Builder<F> demand(Function<F, Optional<String>> complaint) {
      demands.add(complaint);
      return this;
    }

    /** Gives the right code, and adds the finished exercise to its lab. */
    public Exercise<F> solution(F right) {
      if (inputs.size() < 2 && demands.isEmpty()) {
        throw new IllegalStateException(section.name() + " needs several inputs, or a demand.");
      }
      var exercise =
          new Exercise<>(
              lab,
              section,
              new Examiner<>(
                  signature,
                  right,
                  List.copyOf(inputs),
                  tolerance,
                  List.copyOf(mistakes),
                  List.copyOf(demands)));
      lab.add(exercise);
      return exercise;
    }
  }
}
