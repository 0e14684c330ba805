/** The kinds of correction to a model's step. Not public API. */
package org.assimilab.model.internal.correction;
