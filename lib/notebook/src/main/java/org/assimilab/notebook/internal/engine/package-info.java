/** Loads the classes of cells, and changes them in place so that variables survive an edit. */
package org.assimilab.notebook.internal.engine;
