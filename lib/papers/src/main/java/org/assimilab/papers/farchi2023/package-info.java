/**
 * Farchi, Chrust, Bocquet, Laloyaux and Bonavita (2023), "Online model error correction with neural
 * networks in the incremental 4D-Var framework": its set-up and its trials.
 */
package org.assimilab.papers.farchi2023;
