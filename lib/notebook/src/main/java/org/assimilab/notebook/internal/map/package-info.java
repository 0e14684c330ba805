/** What a chart draws of a space: fields, stations, arrows and coasts. Not public API. */
package org.assimilab.notebook.internal.map;
