/** The labs' exercises, one package a lab. They serve their notebooks, and are not public API. */
package org.assimilab.labs;
