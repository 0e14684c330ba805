/** The machinery of models and covariances. It is not public API. */
package org.assimilab.model.internal;
