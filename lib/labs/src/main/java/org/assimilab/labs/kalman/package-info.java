/** The exercises of lab 2, from Bayes' rule to the Kalman filter. */
package org.assimilab.labs.kalman;
