/** Dates, calendars, and the columns that give a time. Not public API. */
package org.assimilab.io.internal.time;
