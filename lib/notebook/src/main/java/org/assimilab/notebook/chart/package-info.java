/**
 * Figures fit for print. XChart draws the lines and markers; this package adds the axes, legends,
 * fields and panels around them, and writes PNG, SVG, PDF and GIF.
 */
package org.assimilab.notebook.chart;
