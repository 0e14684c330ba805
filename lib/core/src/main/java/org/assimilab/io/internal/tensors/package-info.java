/** The safetensors format, and what is stored in it. Not public API. */
package org.assimilab.io.internal.tensors;
