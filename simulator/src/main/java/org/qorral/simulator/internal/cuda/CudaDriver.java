package org.qorral.simulator.internal.cuda;

import java.util.Optional;

/**
 * All that the CUDA back end needs of a GPU that has the kernels loaded. One thread uses it at a
 * time.
 */
public interface CudaDriver {
  /** Memory on the device, in words of 8 bytes. */
  interface Memory extends AutoCloseable {
    /** Copies the words to the beginning of this memory. */
    void write(long[] words);

    double[] read(long from, int count);

    /** Passes this memory as the kernel's one argument, and waits for its end. */
    void launch(String kernel, int blocks, int threads, int sharedBytes);

    @Override
    void close();
  }

  /** Such as {@code sm80}. */
  String architecture();

  int maxThreads();

  int maxSharedBytes();

  long freeBytes();

  /** Empty if there is no room. */
  Optional<Memory> allocate(long words);
}
