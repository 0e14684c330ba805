/** Networks and their losses as compiled programs, which take samples a tile at a time. */
package org.assimilab.nn.internal.programs;
