/** Chooses settings, for contests and for Bayesian searches. Not public API. */
package org.assimilab.experiment.internal.search;
