/** Methods that carry a whole covariance matrix: Kalman filters and optimal interpolation. */
package org.assimilab.kalman;
