/** The exercises of lab 1, on chaos and predictability. */
package org.assimilab.labs.chaos;
