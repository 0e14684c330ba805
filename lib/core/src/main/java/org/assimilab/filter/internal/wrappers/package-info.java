/** Methods that are made from another method, or from a lambda. Not public API. */
package org.assimilab.filter.internal.wrappers;
