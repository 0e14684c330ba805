package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assimilab.Reference;
import org.junit.jupiter.api.Test;

class SurfaceQgReferenceTest {
  @Test
  void forecastIsNumPys() {
    Reference reference = Reference.read("sqg/forecast.csv");
    SurfaceQg model = SurfaceQg.standard();
    double[] first = model.advance(reference.column("start"), 1);

    assertThat(first).containsExactly(reference.column("after_1"), within(1e-8));
    assertThat(model.advance(first, model.stepsIn(0.25) - 1))
        .containsExactly(reference.column("after_24"), within(1e-8));
  }
}
