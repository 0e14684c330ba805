package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.assimilab.progress.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProgressBarTest implements ProgressBar.Screen {
  private long seconds;
  private final ProgressBar bar = new ProgressBar(this, () -> seconds * 1_000_000_000);
  private Runnable endOfCell;
  private String html;
  private String text;

  @Override
  public boolean whenCellEnds(Runnable action) {
    endOfCell = action;
    return true;
  }

  @Override
  public boolean isSameCell() {
    return true;
  }

  @Override
  public void show(String newHtml, String newText) {
    html = newHtml;
    text = newText;
  }

  @Override
  public void clear() {
    show(null, null);
  }

  @BeforeEach
  void listen() {
    Progress.reportTo(bar);
  }

  @AfterEach
  void stopListening() {
    Progress.reportTo(null);
  }

  private void pass(long time) {
    seconds += time;
    bar.tick();
  }

  @Test
  void longWorkShowsTheTimeLeftUntilItsCellEnds() {
    try (Progress progress = Progress.start("<Training>", 100)) {
      pass(1);
      assertThat(text).isNull();
      progress.advance(25);
      pass(29);
      assertThat(text).isEqualTo("<Training> · 25% · about 1 min 30 s left · 30 s so far");
      assertThat(html).contains("value=\"0.250\"", "&lt;Training&gt;");
    }
    endOfCell.run();
    pass(5);
    assertThat(text).isNull();
  }

  @Test
  void shortPiecesAddUpWithinACellButNotAcrossCells() {
    for (int piece = 0; piece < 3; piece++) {
      try (Progress progress = Progress.start("Run", 2)) {
        progress.advance();
        pass(1);
      }
    }
    assertThat(text).startsWith("Run (task 3) · 50%");
    endOfCell.run();
    try (Progress progress = Progress.start("Run", 2)) {
      progress.advance();
      pass(1);
    }
    assertThat(text).isNull();
  }
}
