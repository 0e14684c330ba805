/** Incremental 4D-Var, with and without a model error, and the covariances that it needs. */
package org.assimilab.variational;
