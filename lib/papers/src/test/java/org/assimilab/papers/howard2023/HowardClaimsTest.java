package org.assimilab.papers.howard2023;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Verdict;
import org.assimilab.io.DataFolder;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.Test;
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
    Table recorded = Table.read().csv(DataFolder.file("results/howard2023.claims.csv").toFile());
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
