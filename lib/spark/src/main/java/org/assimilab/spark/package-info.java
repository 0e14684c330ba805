/** Runs a sweep's trials on Apache Spark. A sweep finds it as a service, so no code names it. */
package org.assimilab.spark;
