/**
 * Small neural networks: layers, training, tangent and adjoint products, and Shapley values. Start
 * at {@link org.assimilab.nn.Network}.
 */
package org.assimilab.nn;
