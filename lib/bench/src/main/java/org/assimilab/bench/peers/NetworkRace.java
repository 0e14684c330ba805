package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.assimilab.bench.RingProblem;
import org.assimilab.io.NetworkFiles;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;

/** Howard et al.'s (2023) whole training, in doubles. The error is the final root mean square. */
final class NetworkRace implements Race {
  private final Examples examples = RingProblem.examples();
  private final Network start = RingProblem.network();

  @Override
  public void share(Path folder) {
    NetworkFiles.write(start, folder.resolve("start.safetensors"));
    Contender.inputs()
        .put("inputs", examples.inputs())
        .put("targets", examples.targets())
        .write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    Network trained = RingProblem.TRAINER.fit(start, examples).network();
    return () -> Math.sqrt(trained.loss(examples));
  }
}
