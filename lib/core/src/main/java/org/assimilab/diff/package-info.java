/**
 * Array expressions and their derivatives. Write an expression of {@link
 * org.assimilab.diff.Tensor}s, ask it for a gradient, and run both as a {@link
 * org.assimilab.diff.Program}.
 */
package org.assimilab.diff;
