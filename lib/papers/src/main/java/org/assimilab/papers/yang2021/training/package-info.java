/** How the autoencoders in {@code data/yang2021} are made: their states, layers and training. */
package org.assimilab.papers.yang2021.training;
