package org.qorral.node;

import com.google.protobuf.MessageLite;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.io.Units;
import org.qorral.simulator.Program;
import org.qorral.simulator.Simulator;
import org.qorral.simulator.Workers;

/** A vQPU's simulator and queue, as another service in its process uses them. */
public final class Engine {
  private final NodeSettings settings;
  private final WorkQueue queue;
  private final AtomicLong evaluations = new AtomicLong();

  Engine(NodeSettings settings) {
    this.settings = settings;
    queue = new WorkQueue(settings);
  }

  public NodeSettings settings() {
    return settings;
  }

  /** Refuses a circuit that is too wide for {@code memoryBytes} with RESOURCE_EXHAUSTED. */
  public Program compile(Circuit circuit, CompileOptions options, long memoryBytes) {
    Simulator simulator = settings.simulator();
    if (simulator.isTooWide(circuit, options, memoryBytes)) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription(
              "the circuit has "
                  + circuit.qubits()
                  + " qubits, and this vQPU's "
                  + Units.bytes((double) memoryBytes)
                  + " of memory hold at most "
                  + simulator.maxQubits(memoryBytes))
          .asRuntimeException();
    }
    return simulator.compile(circuit, options, memoryBytes);
  }

  /**
   * Does the work in its turn among the vQPU's own requests, and gives {@code reply} the answer or
   * the failure. Call it in the context of the gRPC call, whose end cancels the work.
   */
  public <T> void submit(MessageLite request, StreamObserver<T> reply, Function<Workers, T> work) {
    queue.submit(request, reply, work);
  }

  /** Adds to the evaluations that the vQPU reports. */
  public void count(long members) {
    evaluations.addAndGet(members);
  }

  long evaluations() {
    return evaluations.get();
  }

  /** The status with which the vQPU itself reports such a failure. */
  public static Status statusOf(Throwable failure) {
    return WorkQueue.statusOf(failure);
  }

  void close() {
    queue.close();
  }
}
