/** The machinery behind data files. It is not public API. */
package org.assimilab.io.internal;
