/** Reads tables of text, and works out their layout. Not public API. */
package org.assimilab.io.internal.text;
