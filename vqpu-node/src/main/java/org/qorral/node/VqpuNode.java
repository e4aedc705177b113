package org.qorral.node;

import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.qorral.proto.Credentials;
import org.qorral.proto.wire.Security;
import org.qorral.proto.wire.Wire;
import org.qorral.v1.VqpuGrpc;

/** A running vQPU. */
public final class VqpuNode implements AutoCloseable {
  private final String id;
  private final Engine engine;
  private final Server server;

  private VqpuNode(
      String id, NodeSettings settings, Optional<WorkerFactory> worker, ServerBuilder<?> builder)
      throws IOException {
    this.id = id;
    engine = new Engine(settings);
    worker.ifPresent(factory -> builder.addService(factory.serve(engine)));
    // The handlers only queue their work, so they can run on the transport's threads.
    server =
        builder
            .directExecutor()
            .addService(new VqpuService(id, engine, worker.isPresent()))
            .build()
            .start();
  }

  /** Makes the {@code Worker} service that runs beside a vQPU. Its handlers must not block. */
  @FunctionalInterface
  public interface WorkerFactory {
    BindableService serve(Engine engine);
  }

  /** Starts a vQPU that this process alone can reach, by its {@link #id()}. */
  public static VqpuNode inProcess(NodeSettings settings) {
    return inProcess(settings, Optional.empty());
  }

  /** As {@link #inProcess(NodeSettings)}, with a worker. */
  public static VqpuNode inProcess(NodeSettings settings, WorkerFactory worker) {
    return inProcess(settings, Optional.of(worker));
  }

  private static VqpuNode inProcess(NodeSettings settings, Optional<WorkerFactory> worker) {
    String id = newId();
    try {
      return new VqpuNode(id, settings, worker, InProcessServerBuilder.forName(id));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Starts a vQPU on TCP, with TLS and the standard health and reflection services. Every call
   * needs the secret. Port 0 takes a free one.
   */
  public static VqpuNode listen(
      NodeSettings settings, InetSocketAddress address, Credentials credentials)
      throws IOException {
    return listen(settings, address, credentials, Optional.empty());
  }

  /** As {@link #listen(NodeSettings, InetSocketAddress, Credentials)}, with a worker. */
  public static VqpuNode listen(
      NodeSettings settings,
      InetSocketAddress address,
      Credentials credentials,
      WorkerFactory worker)
      throws IOException {
    return listen(settings, address, credentials, Optional.of(worker));
  }

  @SuppressWarnings("deprecation") // Most reflection clients still ask for v1alpha.
  private static VqpuNode listen(
      NodeSettings settings,
      InetSocketAddress address,
      Credentials credentials,
      Optional<WorkerFactory> worker)
      throws IOException {
    HealthStatusManager health = new HealthStatusManager();
    health.setStatus(VqpuGrpc.SERVICE_NAME, ServingStatus.SERVING);
    return new VqpuNode(
        newId(),
        settings,
        worker,
        NettyServerBuilder.forAddress(address, Security.serverTls(credentials))
            .intercept(Security.requiring(credentials))
            // A client that has vanished gives up its place in the queue.
            .keepAliveTime(60, TimeUnit.SECONDS)
            .permitKeepAliveTime(5, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .maxConnectionIdle(10, TimeUnit.MINUTES)
            .maxInboundMessageSize(Wire.MAX_MESSAGE_BYTES)
            .maxConcurrentCallsPerConnection(2 * WorkQueue.MAX_REQUESTS)
            .addService(health.getHealthService())
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(ProtoReflectionService.newInstance()));
  }

  private static String newId() {
    return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 12);
  }

  public String id() {
    return id;
  }

  /** The TCP port, or -1 in process. */
  public int port() {
    return server.getPort();
  }

  /** Whether another thread closed this vQPU within the time. */
  public boolean awaitClose(Duration limit) throws InterruptedException {
    return server.awaitTermination(limit.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Stops at once. Clients see their open calls fail, and may repeat them elsewhere. */
  @Override
  public void close() {
    server.shutdownNow();
    engine.close();
  }
}
