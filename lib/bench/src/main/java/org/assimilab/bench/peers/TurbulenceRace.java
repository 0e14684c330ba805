package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import org.assimilab.math.Seeds;
import org.assimilab.model.SurfaceQg;
import org.assimilab.score.Scores;

/**
 * Five days of surface quasi-geostrophic turbulence, on one core. The error is the RMS change of
 * the state.
 */
final class TurbulenceRace implements Race {
  private static final int STEPS = 480;

  private final SurfaceQg model = SurfaceQg.standard();
  private final double[] start = model.advance(model.initialState(Seeds.stream(1, "start")), 2000);

  @Override
  public void share(Path folder) {
    Contender.inputs()
        .put("start", start, 2, model.points(), model.points())
        .put("steps", new int[] {STEPS})
        .write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    double[] end = model.advance(start, STEPS);
    return () -> Scores.rmse(end, start);
  }
}
