/** Numerical schemes that step a model, and their derivatives. Not public API. */
package org.assimilab.model.internal.schemes;
