/** Seeds, statistics and the small numerical tools that everything else builds on. */
package org.assimilab.math;
