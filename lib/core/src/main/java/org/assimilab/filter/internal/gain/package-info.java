/**
 * The updates that apply a Kalman gain, to all observations at once or one by one. Not public API.
 */
package org.assimilab.filter.internal.gain;
