/** NetCDF and the CF conventions. Not public API. */
package org.assimilab.io.internal.netcdf;
