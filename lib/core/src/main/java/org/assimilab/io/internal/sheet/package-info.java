/** Reads a file of any format into a sheet of columns. Not public API. */
package org.assimilab.io.internal.sheet;
