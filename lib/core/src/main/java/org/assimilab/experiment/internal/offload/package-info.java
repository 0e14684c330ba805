/** Forecasts a run's members on a cluster. Not public API. */
package org.assimilab.experiment.internal.offload;
