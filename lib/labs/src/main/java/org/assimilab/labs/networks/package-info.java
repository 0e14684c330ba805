/** The exercises of lab 6, on networks inside the cycle. */
package org.assimilab.labs.networks;
