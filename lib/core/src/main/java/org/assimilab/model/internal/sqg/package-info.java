/** The spectral machinery of surface quasi-geostrophic turbulence. Not public API. */
package org.assimilab.model.internal.sqg;
