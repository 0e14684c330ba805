/** Observations as they really come: tables of reports, and their quality control. */
package org.assimilab.reports;
