/** Models that run in a process of their own: Python functions, and programs with restart files. */
package org.assimilab.bridge;
