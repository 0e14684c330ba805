/** The runs of the filters and smoothers, which join a model to an analysis. Not public API. */
package org.assimilab.filter.internal.estimators;
