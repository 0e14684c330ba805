/** Python processes, and what is exchanged with them. Not public API. */
package org.assimilab.bridge.internal.python;
