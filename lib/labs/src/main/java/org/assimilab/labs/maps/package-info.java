/** Lab 8: a weather map from stations. */
package org.assimilab.labs.maps;
