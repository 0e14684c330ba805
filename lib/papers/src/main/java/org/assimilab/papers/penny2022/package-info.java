/** Penny et al. (2022): reservoir networks as the forecast model of the ETKF, LETKF and 4D-Var. */
package org.assimilab.papers.penny2022;
