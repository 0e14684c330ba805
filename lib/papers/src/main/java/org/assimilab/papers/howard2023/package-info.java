/**
 * The published numbers and the claims of Howard, Subramanian and Hoteit (2023): an EnKF that hands
 * its dense observations to a small convolutional network. The experiment itself is in the
 * notebook. The deprecated trials serve copies of the notebook of release 0.1, and the rows that
 * they load.
 */
package org.assimilab.papers.howard2023;
