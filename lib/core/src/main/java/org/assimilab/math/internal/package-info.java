/** Medians, and Jacobians by central differences for functions that supply none. Not public API. */
package org.assimilab.math.internal;
