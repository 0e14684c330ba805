/** The updates that recombine the members: those of the ETKF and its relatives. Not public API. */
package org.assimilab.filter.internal.transform;
