/** What every notebook can call without an import. */
package org.assimilab.notebook;
