package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/** Our side of a comparison with a peer. It makes the inputs that both sides work on. */
interface Race {
  /** Writes the inputs into a folder, as the peer's script reads them. */
  void share(Path folder);

  /** Does the timed work. The result gives its error, once the clock has stopped. */
  DoubleSupplier run();
}
