/** The kinds of covariance, each known by its root. Not public API. */
package org.assimilab.model.internal.covariance;
