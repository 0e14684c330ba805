/** Wikner et al. (2021): a hybrid of an imperfect model and a reservoir, trained on analyses. */
package org.assimilab.papers.wikner2021;
