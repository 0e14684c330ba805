/** Ensemble filters that use the likelihood itself, and assume no Gaussian. */
package org.assimilab.nongaussian;
