/** Saved results, as CSV and as NetCDF. Not public API. */
package org.assimilab.io.internal.results;
