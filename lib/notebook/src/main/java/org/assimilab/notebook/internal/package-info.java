/** The kernel extension: imports, renderers and progress bars. Not public API. */
package org.assimilab.notebook.internal;
