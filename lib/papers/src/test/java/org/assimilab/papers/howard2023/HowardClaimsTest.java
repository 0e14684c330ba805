package org.assimilab.papers.howard2023;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Verdict;
import org.assimilab.io.DataFolder;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class HowardClaimsTest {
  private final HowardRecording full = HowardRecording.read();

  private record Diverging() implements Trial {
    @Override
    public Row run() {
      throw new DivergedException("It blew up.");
    }
  }

  @Test
  void recordedRowsGiveTheRecordedClaims() {
    Claims claims = new Claims(Scale.PAPER);
    HowardClaims.addAllObs(claims, full.allObs());
    HowardClaims.addSensitivity(claims, full.augmented(), full.sparse());
    HowardClaims.addControls(claims, full.controls());
    Table recorded =
        Table.read().csv(DataFolder.file("results/papers/howard2023.claims.csv").toFile());
    assertThat(claims.table().rowCount()).isEqualTo(8);
    for (var claim : claims.table()) {
      var row = recorded.row(recorded.stringColumn("id").indexOf(claim.getString("id")));
      assertThat(claim.getDouble("measured"))
          .isCloseTo(row.getDouble("measured"), withinPercentage(0.1));
      assertThat(claim.getString("verdict")).isEqualTo(row.getString("verdict"));
      assertThat(claim.getString("kind")).isEqualTo(row.getString("kind"));
    }
  }

  @Test
  void recordingOfTheNotebooksOwnTrialsIsSortedByTheSameNames(@TempDir Path folder)
      throws IOException {
    String line =
        "{'sweep':'%s','trial':{'setting':%s,'seed':'1'},'values':{'rmse':%s},'series':{}}\n";
    String run = "{'name':'String s3','members':'Integer 33'}";
    String text =
        "{'format':'assimilab-rows','version':2}\n"
            + line.formatted("Table 2", run, 1)
            + line.formatted("Table 2, s3", run, 6)
            + line.formatted("Table 3, augmented", run, 2)
            + line.formatted("Table 3, sparse", run, 3)
            + line.formatted("Controls", "{'setting':'String Fixed gain 0.2[members=100]'}", 4)
            + line.formatted("Networks on the controls\\u0027 truths", "null", 5);
    Path file = folder.resolve("rows.jsonl.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
    HowardRecording again = HowardRecording.of(Recording.read(file));
    assertThat(
            List.of(
                again.allObs().get("s3"),
                again.augmented().get("s3"),
                again.sparse().get("s3"),
                again.controls().get("Fixed gain 0.2"),
                again.controls().get("Augmented"),
                again.few()))
        .extracting(results -> results.values("rmse")[0])
        .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
  }

  @Test
  void divergedRunFailsItsClaimsAndLeavesTheOthers() {
    Map<String, Results<?>> runs = new HashMap<>(full.allObs());
    runs.put("s7", Sweep.of("", List.of(new Diverging())).run());
    Claims claims = new Claims(Scale.PAPER);
    HowardClaims.addAllObs(claims, runs);
    assertThat(claims.verdict("inflation-effect")).isEqualTo(Verdict.FAILS);
    assertThat(claims.verdict("allobs-rmse")).isEqualTo(Verdict.HOLDS);
    Table table = HowardTables.table2(Table.create(StringColumn.create("run", "s7", "mine")), runs);
    assertThat(table.stringColumn("measured").asList()).containsExactly("all 1 diverged", "");
    assertThat(table.doubleColumn("published").asList()).containsExactly(20.4216, null);
  }

  @Test
  void everySettingMustBeGiven() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HowardClaims.under(Map.of("members", 100)))
        .withMessageContaining("noise");
  }
}
