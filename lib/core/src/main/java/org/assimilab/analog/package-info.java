/** Sources of perturbations for EnOI: stored states, and states that an autoencoder makes up. */
package org.assimilab.analog;
