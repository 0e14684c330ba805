package org.assimilab.promise;

/** The kinds of forecast model: the columns of the manual's table. */
enum Kind {
  BUILT_IN("Built in"),
  LINEAR("Linear"),
  LAMBDA("Lambda"),
  EXPRESSION("Expression"),
  PYTHON("Python"),
  NETWORK("Network"),
  RESERVOIR("Reservoir"),
  PHYSICAL_RESERVOIR("Reservoir, physical"),
  HYBRID("Hybrid"),
  CORRECTED("Corrected");

  final String heading;

  Kind(String heading) {
    this.heading = heading;
  }
}
