/** Yang and Grooms (2021): ensembles built patch by patch with a variational autoencoder. */
package org.assimilab.papers.yang2021;
