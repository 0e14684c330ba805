/** Reading and writing files. */
package org.assimilab.io;
