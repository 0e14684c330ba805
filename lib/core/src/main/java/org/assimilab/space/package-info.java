/** Where a state's values lie: grids and scattered points, with distances and interpolation. */
package org.assimilab.space;
