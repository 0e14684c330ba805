/** The solver of the quasi-geostrophic channel. Not public API. */
package org.assimilab.model.internal.qg;
