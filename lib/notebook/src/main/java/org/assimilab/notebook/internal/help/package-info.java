/** Shift-Tab, Tab and the pages of {@code help}, from the library's comments and the manual. */
package org.assimilab.notebook.internal.help;
