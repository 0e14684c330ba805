/** The storage and the generated loops on which array expressions run. Not public API. */
package org.assimilab.diff.internal;
