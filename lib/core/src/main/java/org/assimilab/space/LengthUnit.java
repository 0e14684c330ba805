package org.assimilab.space;

/** A unit of distance. A notebook imports both by name. */
public enum LengthUnit {
  /** Metres. */
  METRES("m", 1),
  /** Kilometres. */
  KM("km", 1000);

  private final String symbol;
  private final double metres;

  LengthUnit(String symbol, double metres) {
    this.symbol = symbol;
    this.metres = metres;
  }

  /** "m" or "km". */
  public String symbol() {
    return symbol;
  }

  double in(LengthUnit other) {
    return metres / other.metres;
  }
}
