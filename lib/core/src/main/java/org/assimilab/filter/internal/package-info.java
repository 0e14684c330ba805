/** What every ensemble Kalman update starts from and ends with. Not public API. */
package org.assimilab.filter.internal;
