/** The machinery of scores. Not public API. */
package org.assimilab.score.internal;
