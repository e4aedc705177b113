package org.qorral.study.internal;

/** Reads the flags of {@code qorral solve}, and has the vQPUs that they ask for. Thread-safe. */
public interface Lab {
  /** Refuses flags that do not suit the instance, as bad input. */
  Trial prepare(Instance instance, Flags flags);
}
