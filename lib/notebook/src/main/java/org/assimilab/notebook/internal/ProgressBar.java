package org.assimilab.notebook.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.assimilab.internal.Text;
import org.assimilab.progress.Progress;

/** One bar for all the work of a cell, shown once the cell has worked for two seconds. */
final class ProgressBar implements Progress.Listener {
  private static final double QUIET_SECONDS = 2;

  /** Where the bar appears. */
  interface Screen {
    /** Runs the action when the running cell ends; false if there is no such cell. */
    boolean whenCellEnds(Runnable action);

    /** Whether the cell that was last given an action is still running. */
    boolean isSameCell();

    void show(String html, String text);

    void clear();
  }

  private record Piece(Progress progress, long start) {}

  private final Screen screen;
  private final LongSupplier nanoseconds;
  private final Deque<Piece> running = new ArrayDeque<>();
  private boolean inCell;
  private long cellStart;
  private long finished;

  ProgressBar(Screen screen, LongSupplier nanoseconds) {
    this.screen = screen;
    this.nanoseconds = nanoseconds;
  }

  /** Starts the thread that redraws the bar, so that the work itself never waits for it. */
  ProgressBar ticking() {
    Executors.newSingleThreadScheduledExecutor(Daemons.named("assimilab-progress"))
        .scheduleWithFixedDelay(this::tick, 0, 400, TimeUnit.MILLISECONDS);
    return this;
  }

  @Override
  public synchronized void started(Progress progress) {
    if (!inCell || !screen.isSameCell()) {
      cellEnded();
      inCell = screen.whenCellEnds(this::cellEnded);
      cellStart = nanoseconds.getAsLong();
      finished = 0;
    }
    if (inCell) {
      running.add(new Piece(progress, nanoseconds.getAsLong()));
    }
  }

  @Override
  public synchronized void ended(Progress progress) {
    if (running.removeIf(piece -> piece.progress == progress)) {
      finished++;
    }
  }

  private synchronized void cellEnded() {
    inCell = false;
    running.clear();
    screen.clear();
  }

  synchronized void tick() {
    long now = nanoseconds.getAsLong();
    double elapsed = (now - cellStart) / 1e9;
    if (!inCell || elapsed < QUIET_SECONDS || !screen.isSameCell()) {
      return;
    }
    Piece piece = running.peekFirst();
    String bar = "";
    String text = "Working";
    if (piece != null) {
      Progress progress = piece.progress;
      double share = Math.min(1, progress.done() / Math.max(1.0, progress.total()));
      double spent = (now - piece.start) / 1e9;
      bar = Text.format(" max=\"1\" value=\"%.3f\"", share);
      text = progress.label() + (finished > 0 ? " (task " + (finished + 1) + ")" : "");
      text += Text.format(" · %d%%", (int) (100 * share));
      if (share > 0 && spent > 0.5) {
        text += " · about " + duration(spent * (1 - share) / share) + " left";
      }
    }
    text += " · " + duration(elapsed) + " so far";
    screen.show(
        "<progress"
            + bar
            + " style=\"width:16em;vertical-align:middle;margin-right:0.8em\"></progress>"
            + Html.inert(text),
        text);
  }

  private static String duration(double seconds) {
    long whole = Math.max(1, Math.round(seconds));
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }
}
