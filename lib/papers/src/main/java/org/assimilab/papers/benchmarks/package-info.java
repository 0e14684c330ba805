/** The field's standard twin experiments, with the scores that DAPPER 1.8.1 records for them. */
package org.assimilab.papers.benchmarks;
