/**
 * Follows what a function reaches: its code, the variables that it reads and their values. That
 * gives the key of a stored trial, and the parcel in which a trial travels. Not public API.
 */
package org.assimilab.internal.code;
