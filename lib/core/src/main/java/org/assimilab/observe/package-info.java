/** What is measured of a state, when, and how well. */
package org.assimilab.observe;
