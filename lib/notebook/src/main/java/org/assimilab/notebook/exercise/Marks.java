package org.assimilab.notebook.exercise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.notebook.exercise.Finding.State;
import org.assimilab.notebook.internal.cell.Cell;

/**
 * Keeps the exercises' states, and the tables that show them, true to the notebook as it stands.
 *
 * <p>The grader runs the notebook in a new kernel, where nothing is left of a cell's earlier
 * versions. So an exercise's cell loses its result and its declarations each time that it starts,
 * and an exercise is checked again when a method that it calls is edited.
 */
final class Marks implements Cell.Observer {
  static final Marks OF_KERNEL = new Marks();

  private static final Pattern CHECK =
      Pattern.compile("\\bcheck\\s*\\(\\s*(?:\\w+\\.)*+(\\w+)\\s*,");

  static {
    Cell.observe(OF_KERNEL);
  }

  private record Running(Exercise<?> exercise, Patience patience) {}

  private final List<Lab> labs = new CopyOnWriteArrayList<>();

  /** The latest run of each cell that has a check, with its exercises. */
  private final Map<Cell, Set<Exercise<?>>> cells = new LinkedHashMap<>();

  private final Map<Exercise<?>, Cell> checkedIn = new LinkedHashMap<>();
  private final Map<Lab, List<State>> tables = new HashMap<>();
  private final Set<Exercise<?>> renewed = new HashSet<>();
  private volatile Running running;

  private Marks() {}

  void add(Lab lab) {
    labs.add(lab);
  }

  <F> void check(Exercise<F> exercise, F code) {
    synchronized (this) {
      Cell.running().ifPresent(cell -> checkedIn.put(exercise, cell));
    }
    Finding finding = examine(exercise, code);
    updateTables();
    Notices.finding(exercise, finding).show();
  }

  private <F> Finding examine(Exercise<F> exercise, F code) {
    if (Cell.running().isEmpty()) {
      return exercise.check(code);
    }
    Running check = new Running(exercise, Patience.with(exercise));
    running = check;
    Finding finding = exercise.check(code);
    check.patience().end();
    running = null;
    return finding;
  }

  synchronized void showTable(Lab lab) {
    updateTables();
    tables.put(lab, states(lab));
    Notices.progress(lab).showAs(tableId(lab));
  }

  private synchronized void updateTables() {
    for (var table : tables.entrySet()) {
      Lab lab = table.getKey();
      if (!table.setValue(states(lab)).equals(table.getValue())) {
        Notices.progress(lab).replace(tableId(lab));
      }
    }
  }

  private static List<State> states(Lab lab) {
    return lab.exercises().stream().map(Exercise::state).toList();
  }

  private static String tableId(Lab lab) {
    return "assimilab-progress-" + lab;
  }

  @Override
  public synchronized void starts(Cell cell) {
    renewed.clear();
    for (Cell earlier : List.copyOf(cells.keySet())) {
      if (cell.supersedes(earlier) || seemsToSupersede(cell, earlier)) {
        earlier.withdraw();
        for (Exercise<?> exercise : cells.remove(earlier)) {
          exercise.forget();
          checkedIn.remove(exercise);
        }
      }
    }
  }

  /** Where cells have no names, an exercise's cell is the one with code above its check. */
  private boolean seemsToSupersede(Cell cell, Cell earlier) {
    Matcher check = CHECK.matcher(cell.code());
    return !cell.isNamed()
        && check.find()
        && !cell.code().substring(0, check.start()).isBlank()
        && !Collections.disjoint(exercisesOf(cell), cells.get(earlier));
  }

  /** Those that it has checked, and those that it would check if it ran to its end. */
  private Set<Exercise<?>> exercisesOf(Cell cell) {
    List<String> names = CHECK.matcher(cell.code()).results().map(m -> m.group(1)).toList();
    Set<Exercise<?>> found = new HashSet<>();
    for (Lab lab : labs) {
      lab.exercises().stream()
          .filter(exercise -> names.contains(exercise.name()) || checkedIn.get(exercise) == cell)
          .forEach(found::add);
    }
    return found;
  }

  @Override
  public void settles(Cell cell) {
    for (Exercise<?> exercise : outdatedBy(cell)) {
      synchronized (this) {
        renewed.add(exercise);
      }
      checkAgain(exercise);
    }
  }

  private <F> void checkAgain(Exercise<F> exercise) {
    State before = exercise.state();
    Finding finding = examine(exercise, exercise.tried());
    if (finding.state() != before) {
      Notices.findingAgain(exercise, finding).show();
    }
  }

  private synchronized List<Exercise<?>> outdatedBy(Cell cell) {
    List<Exercise<?>> outdated = new ArrayList<>();
    checkedIn.forEach(
        (exercise, place) -> {
          if (place != cell && !renewed.contains(exercise) && cell.edits(place)) {
            outdated.add(exercise);
          }
        });
    return outdated;
  }

  @Override
  public synchronized void ends(Cell cell) {
    Optional<Running> stopped = Optional.ofNullable(running);
    running = null;
    stopped.ifPresent(check -> check.patience().end());
    // After a stop these would most likely run into the same loop, as they do for the grader.
    outdatedBy(cell).forEach(Exercise::giveUp);
    Set<Exercise<?>> exercises = exercisesOf(cell);
    if (!exercises.isEmpty()) {
      cells.put(cell, exercises);
    }
    updateTables();
    stopped.ifPresent(check -> Notices.finding(check.exercise(), Finding.UNFINISHED).show());
  }
}
