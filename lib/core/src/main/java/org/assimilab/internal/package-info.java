/** Helpers shared by the library's packages. Not public API: they may change in any release. */
package org.assimilab.internal;
