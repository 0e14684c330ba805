/** A network's layers, each a function from tensors to a tensor. */
package org.assimilab.nn.internal.layers;
