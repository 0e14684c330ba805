/** The exercises of lab 5, on reservoirs. */
package org.assimilab.labs.reservoirs;
