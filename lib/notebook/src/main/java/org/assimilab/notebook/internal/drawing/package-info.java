/** Text and shapes on any device, and the file formats of pictures. Not public API. */
package org.assimilab.notebook.internal.drawing;
