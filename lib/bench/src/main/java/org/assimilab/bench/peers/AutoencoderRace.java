package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.nn.Autoencoder;
import org.assimilab.papers.yang2021.training.Recipe;
import org.assimilab.papers.yang2021.training.Snapshots;

/** 600 steps on the VAE for patches of 1/8, in floats. The error is that of reconstruction. */
final class AutoencoderRace implements Race {
  private final double[][] states = Snapshots.training(300);
  private final double[][] validation = Snapshots.validation(10);
  private final Autoencoder start = Recipe.EIGHTH.start(states);

  @Override
  public void share(Path folder) {
    AutoencoderFiles.write(start, folder.resolve("start.safetensors"));
    Contender.inputs()
        .put("states", states)
        .put("validation", validation)
        .write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    Autoencoder trained = Recipe.EIGHTH.trainer(600).fit(start, states, validation).autoencoder();
    return () -> trained.reconstructionError(validation);
  }
}
