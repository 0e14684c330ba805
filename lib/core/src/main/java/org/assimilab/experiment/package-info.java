/** The cycle, twin experiments, sweeps of trials, and claims. */
package org.assimilab.experiment;
