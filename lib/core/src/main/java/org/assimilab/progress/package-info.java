/** How long work reports its progress, runs on all cores and obeys the stop button. */
package org.assimilab.progress;
