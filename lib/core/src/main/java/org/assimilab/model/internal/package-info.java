/** What runs any model: its clock, its noise and its members. Not public API. */
package org.assimilab.model.internal;
