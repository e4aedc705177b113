package org.qorral.circuit.device;

/**
 * Thermal relaxation of one qubit at temperature 0: x and y shrink by {@code coherence}, and the
 * population of 1 by {@code population}.
 */
public record Relaxation(double population, double coherence) {}
