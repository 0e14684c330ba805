package org.assimilab.nn.internal.programs;

import org.assimilab.diff.Tensor;
import org.assimilab.nn.internal.layers.Layers;

/** A network as a function of its weights and its samples: layers between two changes of units. */
public record Mapping(Layers layers, Units inputUnits, Units outputUnits) {
  /** In the data's units, with a row for each sample. */
  public Tensor outputs(Tensor weights, Tensor samples) {
    return layers.output().toRows(outputUnits.undo(standardOutputs(weights, samples)));
  }

  /** As a batch, in standardised units. */
  Tensor standardOutputs(Tensor weights, Tensor samples) {
    return layers.apply(inputUnits.apply(layers.input().toBatch(samples)), weights, 0);
  }
}
