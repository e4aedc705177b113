package org.qorral.study;

/** How many cells a study or its shard has, how many of them are done, and how many have failed. */
public record Tally(int cells, int done, int failed) {}
