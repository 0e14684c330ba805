/**
 * The trials and claims of Howard, Subramanian and Hoteit (2023): an EnKF that hands its dense
 * observations to a small convolutional network.
 */
package org.assimilab.papers.howard2023;
