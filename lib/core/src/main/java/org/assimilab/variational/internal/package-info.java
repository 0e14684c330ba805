/** What the variational and Kalman methods share. It is not public API. */
package org.assimilab.variational.internal;
