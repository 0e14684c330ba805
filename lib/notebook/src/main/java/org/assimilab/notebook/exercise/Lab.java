package org.assimilab.notebook.exercise;

import java.util.ArrayList;
import java.util.List;

/** The exercises of one notebook, in order, with how far the student has come in this kernel. */
public final class Lab {
  private final String name;
  private final Guide guide;
  private final List<Exercise<?>> exercises = new ArrayList<>();

  private Lab(String name, Guide guide) {
    this.name = name;
    this.guide = guide;
  }

  /**
   * A lab with no exercises yet.
   *
   * @param name the stem of its notebook, which names it in grades
   * @param owner a class beside which the resource {@code exercises.md} holds the exercises'
   *     titles, hints and answers
   */
  public static Lab of(String name, Class<?> owner) {
    Lab lab = new Lab(name, Guide.beside(owner));
    Marks.OF_KERNEL.add(lab);
    return lab;
  }

  /**
   * Starts the next exercise.
   *
   * @param name the name of the constant that will hold it, and of its section in {@code
   *     exercises.md}
   * @param type a public interface with one abstract method: what the student writes
   * @param parameters the names of that method's parameters, as the notebook has them
   */
  public <F> Exercise.Builder<F> exercise(String name, Class<F> type, String... parameters) {
    if (exercises.stream().anyMatch(other -> other.name().equals(name))) {
      throw new IllegalArgumentException(this + " already has an exercise " + name + ".");
    }
    return new Exercise.Builder<>(this, guide.section(name), new Signature<>(type, parameters));
  }

  /** The exercises, in the order in which they were made. */
  public List<Exercise<?>> exercises() {
    return List.copyOf(exercises);
  }

  void add(Exercise<?> exercise) {
    exercises.add(exercise);
  }

  /** The lab's name. */
  @Override
  public String toString() {
    return name;
  }
}
