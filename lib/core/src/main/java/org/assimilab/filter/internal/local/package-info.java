/** Localisation: which observations lie near which values, and with what weight. Not public API. */
package org.assimilab.filter.internal.local;
