/** What all readers share: bytes, numbers, names and limits. Not public API. */
package org.assimilab.io.internal;
