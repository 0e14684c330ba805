/** Models made from a lambda, or from another model. Not public API. */
package org.assimilab.model.internal.forms;
