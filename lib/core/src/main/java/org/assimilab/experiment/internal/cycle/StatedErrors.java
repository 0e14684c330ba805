package org.assimilab.experiment.internal.cycle;

import org.assimilab.internal.Text;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;

/** What a run's observations say of their errors. */
final class StatedErrors {
  private double least = Double.POSITIVE_INFINITY;
  private double most;

  /** The first distribution that is not Gaussian; "" if all are. */
  private String other = "";

  void add(Observation observation) {
    Observation measured = observation.asMeasured();
    for (int j = 0; j < measured.size(); j++) {
      least = Math.min(least, measured.variance(j));
      most = Math.max(most, measured.variance(j));
    }
    for (int j = 0; other.isEmpty() && !measured.isGaussian() && j < measured.size(); j++) {
      other = measured.error(j).isGaussian() ? "" : Text.withoutAddresses(measured.error(j));
    }
  }

  /** The standard deviation as the method is told it, or its range. */
  String deviations() {
    if (most == 0) {
      return "none";
    }
    return least == most
        ? Double.toString(Math.sqrt(least))
        : Math.sqrt(least) + " to " + Math.sqrt(most);
  }

  /** For a method that knows only Gaussians; "" if the errors are. */
  String assumption() {
    if (other.isEmpty()) {
      return "";
    }
    String range =
        Text.number(Math.sqrt(least))
            + (least == most ? "" : " to " + Text.number(Math.sqrt(most)));
    return Text.format("assumes Gaussian errors of deviation %s, but they are %s", range, other);
  }

  void keep(Memento memento) {
    least = memento.number(least);
    most = memento.number(most);
    other = memento.text(other);
  }
}
