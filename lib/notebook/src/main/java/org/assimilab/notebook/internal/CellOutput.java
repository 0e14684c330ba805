package org.assimilab.notebook.internal;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.UUID;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.DisplayStream;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;

/** A place under the running cell whose content is replaced, and emptied when the cell ends. */
final class CellOutput implements ProgressBar.Screen {
  /** Tells the launcher to drop a bar that a stopped run left behind. */
  private static final String PROGRESS_TYPE = "application/vnd.assimilab.progress.v1+json";

  private final DisplayStream stream;
  private ShellReplyEnvironment cell;
  private String id;

  CellOutput(DisplayStream stream) {
    this.stream = stream;
  }

  /** Null between cells. JJava has no public way to learn which cell runs, or when it ends. */
  private ShellReplyEnvironment runningCell() {
    try {
      Field field = DisplayStream.class.getDeclaredField("env");
      field.setAccessible(true);
      return (ShellReplyEnvironment) field.get(stream);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  @Override
  public boolean whenCellEnds(Runnable action) {
    cell = runningCell();
    if (cell != null) {
      cell.defer(action);
    }
    return cell != null;
  }

  @Override
  public boolean isSameCell() {
    return cell == runningCell();
  }

  @Override
  public void show(String html, String text) {
    DisplayData data = new DisplayData(text);
    data.putHTML(html);
    data.putData(PROGRESS_TYPE, Map.of());
    boolean first = id == null;
    id = first ? UUID.randomUUID().toString() : id;
    data.putTransientData("display_id", id);
    if (first) {
      stream.display(data);
    } else {
      stream.updateDisplay(data);
    }
  }

  @Override
  public void clear() {
    if (id != null) {
      stream.updateDisplay(id, new DisplayData());
      id = null;
    }
  }
}
