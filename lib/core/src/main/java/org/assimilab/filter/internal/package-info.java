/** The numerical machinery of the ensemble filters. It is not public API. */
package org.assimilab.filter.internal;
