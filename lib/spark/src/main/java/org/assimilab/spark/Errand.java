package org.assimilab.spark;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkFiles;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;

/**
 * A trial on its way to an executor.
 *
 * @param trial what to run
 * @param dataShipped whether the executor has received the driver's data folder
 * @param store the driver's store, or null
 */
record Errand(Trial trial, boolean dataShipped, String store) implements Serializable {
  Errand(Trial trial, boolean dataShipped) {
    this(trial, dataShipped, System.getenv("ASSIMILAB_STORE"));
  }

  /** Called on the executor. */
  Outcome<Row> run() {
    findData(dataShipped);
    // A trial may run a sweep of its own, which a shared file system then spares it.
    if (store != null && Files.isWritable(Path.of(store))) {
      System.setProperty("assimilab.store", store);
    }
    return Outcome.of(trial::run);
  }

  static void findData(boolean shipped) {
    if (shipped) {
      System.setProperty("assimilab.data", SparkFiles.get(Shipment.DATA));
    }
  }
}
