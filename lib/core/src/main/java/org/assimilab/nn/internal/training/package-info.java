/** What all trainings share: their steps, their reports and their state. */
package org.assimilab.nn.internal.training;
