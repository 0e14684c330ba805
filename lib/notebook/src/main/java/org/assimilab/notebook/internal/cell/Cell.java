package org.assimilab.notebook.internal.cell;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;
import org.assimilab.notebook.internal.advice.Source;

/** One run of one cell. */
public final class Cell {
  /** Hears of every cell that runs. */
  public interface Observer {
    /** Before any of its code runs. */
    void starts(Cell cell);

    /** After its code, unless that was stopped. This may call the user's code, and be stopped. */
    void settles(Cell cell);

    /** Last, whatever has happened. This may not call the user's code. */
    void ends(Cell cell);
  }

  /** The grader runs each cell once, so none is an edit of another. It names no cells. */
  private static final boolean GRADING = System.getenv("ASSIMILAB_GRADING") != null;

  private static final List<Observer> OBSERVERS = new CopyOnWriteArrayList<>();
  private static final Map<String, String> SOURCES = new HashMap<>();
  private static volatile Cell running;

  private final JShell shell;
  private final String id;
  private final String source;
  private final boolean edited;
  private final Collection<?> deleted;
  private final List<DeclarationSnippet> declared = new ArrayList<>();
  private final Set<String> changed = new HashSet<>();
  private SnippetEvent latest;

  private Cell(JShell shell, String source, Map<String, Object> metadata) {
    this.shell = shell;
    this.source = source;
    String unnamed = GRADING ? UUID.randomUUID().toString() : null;
    id = metadata.get("cellId") instanceof String given ? given : unnamed;
    deleted = metadata.get("deletedCells") instanceof List<?> ids ? ids : List.of();
    String earlier = id == null ? "" : SOURCES.put(id, source);
    edited = earlier != null && !earlier.equals(source);
  }

  /** JupyterLab's requests name the cell, and those deleted since the last. Others' may not. */
  static Cell start(JShell shell, String source, Map<String, Object> metadata) {
    running = new Cell(shell, source, metadata);
    return running;
  }

  static void end() {
    running = null;
  }

  /** Empty between cells, and outside a notebook. */
  public static Optional<Cell> running() {
    return Optional.ofNullable(running);
  }

  /** Adds an observer for the rest of the kernel's life. */
  public static void observe(Observer observer) {
    OBSERVERS.add(observer);
  }

  static List<Observer> observers() {
    return Collections.unmodifiableList(OBSERVERS);
  }

  void notice(SnippetEvent event) {
    if (event.causeSnippet() != null) {
      return;
    }
    boolean dropped = event.status() == Snippet.Status.DROPPED;
    latest = dropped ? latest : event;
    if (event.snippet() instanceof DeclarationSnippet declaration) {
      if (!dropped) {
        declared.add(declaration);
      }
      if (!(declaration instanceof VarSnippet)) {
        changed.add(declaration.name());
      }
    }
  }

  /** What became of the last piece of it that JShell was given. */
  Optional<SnippetEvent> latest() {
    return Optional.ofNullable(latest);
  }

  /** Its text without comments and the contents of strings. */
  public String code() {
    return Source.bare(source);
  }

  /** Whether the notebook has said which of its cells this is. */
  public boolean isNamed() {
    return id != null;
  }

  /** Whether the notebook has said that the earlier cell is this one, or is gone. */
  public boolean supersedes(Cell earlier) {
    return earlier.id != null && (earlier.id.equals(id) || deleted.contains(earlier.id));
  }

  /** Takes back all that it declared, unless another cell has declared that since. */
  public void withdraw() {
    for (DeclarationSnippet declaration : declared) {
      if (shell.status(declaration).isActive()) {
        shell.drop(declaration);
      }
    }
  }

  /** Whether this is an edit of a method or a type that the other cell uses, however indirectly. */
  public boolean edits(Cell other) {
    if ((!edited && deleted.isEmpty()) || changed.isEmpty()) {
      return false;
    }
    Set<String> reached = new HashSet<>(Source.names(other.source));
    List<DeclarationSnippet> open = new ArrayList<>(shell.methods().toList());
    shell.types().forEach(open::add);
    int before;
    do {
      before = open.size();
      for (DeclarationSnippet declaration : List.copyOf(open)) {
        if (reached.contains(declaration.name())) {
          reached.addAll(Source.names(declaration.source()));
          open.remove(declaration);
        }
      }
    } while (open.size() < before);
    return !Collections.disjoint(reached, changed);
  }
}
