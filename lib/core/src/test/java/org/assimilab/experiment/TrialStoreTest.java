package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.assimilab.experiment.internal.sweep.TrialStore;
import org.assimilab.io.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialStoreTest {
  record Drawn(long seed) implements Trial {
    @Override
    public Row run() {
      SplittableRandom random = new SplittableRandom(seed);
      double[] series =
          random.longs(random.nextInt(6)).mapToDouble(Double::longBitsToDouble).toArray();
      return Row.of("a \"value\"\n" + seed, random.nextGaussian()).with("séries", series);
    }
  }

  @Test
  void anyRowComesBackAndNoDamageGivesAnother(@TempDir Path folder) throws IOException {
    TrialStore store = new TrialStore(folder);
    SplittableRandom random = new SplittableRandom(1);
    String key = "0123456789abcdef".repeat(4);
    for (int seed = 0; seed < 20; seed++) {
      Drawn trial = new Drawn(seed);
      Row row = trial.run();
      store.save(trial, key, row);
      assertThat(store.load(trial, key)).contains(row);
      byte[] whole = Files.readAllBytes(store.file(trial, key));
      for (int attempt = 0; attempt < 50; attempt++) {
        Files.write(store.file(trial, key), Damage.to(whole, random));
        try {
          assertThat(store.load(trial, key).orElse(row)).isEqualTo(row);
        } catch (IllegalStateException e) {
          assertThat(e).hasMessageContaining("format version");
        }
      }
    }
  }
}
