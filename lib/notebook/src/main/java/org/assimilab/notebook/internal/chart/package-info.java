/** The marks, axes and legends of charts and maps. Not public API. */
package org.assimilab.notebook.internal.chart;
