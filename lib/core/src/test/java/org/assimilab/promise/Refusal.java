package org.assimilab.promise;

import java.util.EnumSet;
import java.util.Set;

/** Why a method cannot work with some kinds of model. The manual explains each in a section. */
enum Refusal {
  HIDDEN_STATE("a-hidden-state", "hidden state", "withPhysicalState()", EnumSet.of(Kind.RESERVOIR)),
  MEMORY(
      "a-memory",
      "memory",
      "drop rotated()",
      EnumSet.of(Kind.PHYSICAL_RESERVOIR, Kind.HYBRID, Kind.CORRECTED)),
  NONLINEAR(
      "a-nonlinear-model",
      "not linear",
      "KalmanFilter.extended",
      EnumSet.complementOf(EnumSet.of(Kind.LINEAR)));

  final String link;
  final String reason;
  final String remedy;
  final Set<Kind> kinds;

  Refusal(String section, String reason, String remedy, Set<Kind> kinds) {
    link = "[**no**](#" + section + ")";
    this.reason = reason;
    this.remedy = remedy;
    this.kinds = kinds;
  }
}
