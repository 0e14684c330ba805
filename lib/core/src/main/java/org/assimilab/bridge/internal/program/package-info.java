/** How a program is run through files: its folder, its placeholders and the formats of a state. */
package org.assimilab.bridge.internal.program;
