/**
 * Reservoir computing: a fixed random network ({@link org.assimilab.reservoir.Reservoir}), what is
 * read from it ({@link org.assimilab.reservoir.Features}) and the one part that is trained ({@link
 * org.assimilab.reservoir.Readout}). Together they make a forecast model, alone or as a hybrid with
 * an imperfect one.
 */
package org.assimilab.reservoir;
