package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.qorral.simulator.internal.cuda.CudaCircuit;
import org.qorral.simulator.internal.cuda.CudaDriver;
import org.qorral.simulator.internal.cuda.Nvrtc;

/**
 * A GPU made of the real kernels, compiled by g++ into shim.cpp. It refuses what a real one would.
 */
final class ShimDriver implements CudaDriver {
  private static Process shim;

  private final long capacityBytes;
  private final int sharedBytes;
  private final int threads;
  long takenBytes;
  int launches;
  int refusals;

  ShimDriver(long capacityBytes, int sharedBytes, int threads) {
    this.capacityBytes = capacityBytes;
    this.sharedBytes = sharedBytes;
    this.threads = threads;
    start();
  }

  private static synchronized void start() {
    if (shim != null) {
      return;
    }
    assumeTrue(
        Stream.of(System.getenv("PATH").split(":", -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "g++"))),
        "g++ is not installed");
    try {
      Path folder = Files.createDirectories(Path.of("target", "shim"));
      Files.writeString(folder.resolve("kernels.cu"), Nvrtc.source());
      Process compiler =
          new ProcessBuilder(
                  "g++",
                  "-std=c++20",
                  "-O1",
                  "-fno-strict-aliasing",
                  "-pthread",
                  "-I" + folder,
                  "-o",
                  folder + "/shim",
                  "src/test/resources/shim.cpp")
              .redirectErrorStream(true)
              .start();
      String log = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(compiler.onExit().join().exitValue()).as(log).isZero();
      shim = new ProcessBuilder(folder + "/shim").start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String architecture() {
    return "shim";
  }

  @Override
  public int maxThreads() {
    return threads;
  }

  @Override
  public int maxSharedBytes() {
    return sharedBytes;
  }

  @Override
  public long freeBytes() {
    return capacityBytes - takenBytes;
  }

  @Override
  public Optional<Memory> allocate(long words) {
    return refusals-- > 0 ? Optional.empty() : Optional.of(take(words));
  }

  private Memory take(long words) {
    assertThat(8 * words).isBetween(1L, freeBytes());
    takenBytes += 8 * words;
    byte[] bytes = new byte[(int) (8 * words)];
    Arrays.fill(bytes, (byte) -1); // NaN, so that a read before a write shows.
    ByteBuffer memory = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    return new Memory() {
      @Override
      public void write(long[] values) {
        memory.asLongBuffer().put(values);
      }

      @Override
      public double[] read(long from, int count) {
        double[] values = new double[count];
        memory.asDoubleBuffer().get((int) from, values);
        return values;
      }

      @Override
      public void launch(String kernel, int blocks, int blockThreads, int shared) {
        assertThat(blockThreads).isBetween(1, threads);
        assertThat(shared).isBetween(0, sharedBytes);
        launches++;
        ByteBuffer header = ByteBuffer.allocate(40).order(ByteOrder.nativeOrder());
        header
            .asLongBuffer()
            .put(
                new long[] {
                  kernel.equals(CudaCircuit.DENSITY) ? 1 : 0, blocks, blockThreads, shared, words
                });
        try {
          shim.getOutputStream().write(header.array());
          shim.getOutputStream().write(bytes);
          shim.getOutputStream().flush();
          new DataInputStream(shim.getInputStream()).readFully(bytes);
        } catch (IOException e) {
          throw new UncheckedIOException("the kernel wrote out of bounds", e);
        }
      }

      @Override
      public void close() {
        takenBytes -= 8 * words;
      }
    };
  }
}
