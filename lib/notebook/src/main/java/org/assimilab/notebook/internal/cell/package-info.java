/** Runs a cell: its output, its value, its errors and the stop button. */
package org.assimilab.notebook.internal.cell;
