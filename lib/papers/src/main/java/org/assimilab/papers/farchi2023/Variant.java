package org.assimilab.papers.farchi2023;

import static org.assimilab.papers.farchi2023.QgSetup.B;

import org.assimilab.model.Correction;
import org.assimilab.variational.FourDVar;

/** The five kinds of 4D-Var that the paper compares, under its names. */
public enum Variant {
  /** Strong constraint, with no correction. */
  SC("SC"),

  /** Weak constraint: a constant forcing, estimated online. */
  WC("WC"),

  /** Strong constraint, with the network trained offline on the truth. */
  NNT("SC-NNt"),

  /** Strong constraint, with the network trained offline on analysis increments. */
  NNA("SC-NNa"),

  /** The network of {@link #NNA}, whose weights go on learning online. */
  NN("NN");

  private final String label;

  Variant(String label) {
    this.label = label;
  }

  /** What its network was trained on. The variants without a network ignore theirs. */
  public Teacher teacher() {
    return this == NNT ? Teacher.TRUTH : Teacher.ANALYSIS;
  }

  /** The method, given the network of its {@link #teacher}. */
  public FourDVar method(Correction network) {
    return QgSetup.daily(
        switch (this) {
          case SC -> FourDVar.strong(B);
          case WC -> FourDVar.weak(B, QgSetup.Q);
          case NNT, NNA -> FourDVar.strong(B, network);
          case NN -> FourDVar.neural(B, network, QgSetup.P);
        });
  }

  @Override
  public String toString() {
    return label;
  }
}
