/** The marks, axes and legends of charts. Not public API. */
package org.assimilab.notebook.internal.chart;
