/** Runs, stores and records a sweep's trials. Not public API. */
package org.assimilab.experiment.internal.sweep;
