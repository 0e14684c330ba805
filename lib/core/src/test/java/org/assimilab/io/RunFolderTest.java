package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assimilab.space.LengthUnit.KM;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Letkf;
import org.assimilab.model.Covariance;
import org.assimilab.model.Model;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
  private static final Space SEA =
      Space.latLon(new double[] {10, 0, -10}, new double[] {0, 90, 180, 270})
          .without(place -> place.x() == 90 && place.y() == 0)
          .variables("T")
          .units("K");

  @TempDir Path folder;

  @Test
  void theFilesOfARunReadAsOneSeriesOfItsAnalyses() {
    Twin twin =
        Twin.of(Model.discrete(SEA, 1, x -> {}).withNoise(Covariance.gaussian(SEA, 1, 2)))
            .spinUp(0)
            .cycles(7);
    Filter filter = Letkf.members(5).within(9000, KM);
    twin.writeTo(
            RunFolder.at(folder)
                .every(3)
                .startingAt(LocalDateTime.of(2000, 1, 1, 0, 0), Duration.ofDays(1)))
        .assimilate(filter);
    FieldSeries read = DataFile.matching(folder, "cycle-*.nc").fields("analysis");
    assertThat(read.length()).isEqualTo(2);
    assertThat(read.field("2000-01-07").values())
        .containsExactly(twin.assimilate(filter).analyses().state(5));
    assertThat(read.space().variables("T").units("K")).isEqualTo(SEA);
  }
}
