/** Helpers of the observations. Not public API. */
package org.assimilab.observe.internal;
