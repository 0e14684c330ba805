/** Lab 7: gradients, from the chain rule to a filter that tunes itself. */
package org.assimilab.labs.gradients;
