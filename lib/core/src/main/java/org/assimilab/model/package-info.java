/** Forecast models, and the states, ensembles and trajectories that they move. */
package org.assimilab.model;
