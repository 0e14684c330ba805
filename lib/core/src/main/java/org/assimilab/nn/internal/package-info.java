/** What the networks share with the code that stores them. Not public API. */
package org.assimilab.nn.internal;
