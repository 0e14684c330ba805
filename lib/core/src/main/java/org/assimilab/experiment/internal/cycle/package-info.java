/** One run through the cycle: its truth, its records and its checkpoint. Not public API. */
package org.assimilab.experiment.internal.cycle;
