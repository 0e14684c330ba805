/** The geometry behind a space. Not public API. */
package org.assimilab.space.internal;
