/** The exercises of lab 3, on the ensemble Kalman filter. */
package org.assimilab.labs.enkf;
