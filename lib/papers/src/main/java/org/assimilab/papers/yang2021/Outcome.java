package org.assimilab.papers.yang2021;

/** A finished trial of the {@link Study}. Its RMSE is NaN if it diverged. */
record Outcome(Part part, AnalogTrial trial, double rmse) {}
