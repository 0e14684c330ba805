/** One package a paper, and the recorded runs of them all. */
package org.assimilab.papers;
