/** Jacobians of functions that supply none, from central differences. Not public API. */
package org.assimilab.math.internal;
