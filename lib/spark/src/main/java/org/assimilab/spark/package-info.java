/**
 * Runs trials and forecasts on Apache Spark. The library finds it as a service, so no code names
 * it.
 */
package org.assimilab.spark;
