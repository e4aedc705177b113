package org.qorral.pce.spec;

/** How a batch is divided among vQPUs. All but {@link #SHOTS} give the same result for one seed. */
public enum Split {
  /** {@link #POPULATION}, unless a batch with shots is too small to give every vQPU work. */
  AUTO,
  /** Each circuit's X, Y and Z measurements go to three vQPUs, as in the paper. */
  BASIS,
  /** Each vQPU takes a slice of the batch and reads all bases from one state. */
  POPULATION,
  /** Each circuit's shots are divided into shares. */
  SHOTS
}
