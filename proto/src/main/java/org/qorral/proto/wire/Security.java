package org.qorral.proto.wire;

import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptor;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.stub.MetadataUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import org.qorral.proto.Credentials;

/** Both ends of the use of {@link Credentials} in gRPC. */
public final class Security {
  private static final Metadata.Key<String> HEADER =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private Security() {}

  /** Serves TLS with the family's certificate and key. */
  public static ServerCredentials serverTls(Credentials credentials) throws IOException {
    return TlsServerCredentials.create(
        stream(credentials.certificatePem()), stream(credentials.keyPem()));
  }

  /** Trusts this one certificate and no other. */
  public static ChannelCredentials clientTls(Credentials credentials) {
    try {
      return TlsChannelCredentials.newBuilder()
          .trustManager(stream(credentials.certificatePem()))
          .build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds the family's secret to every call. */
  public static ClientInterceptor sending(Credentials credentials) {
    Metadata headers = new Metadata();
    headers.put(HEADER, headerValue(credentials));
    return MetadataUtils.newAttachHeadersInterceptor(headers);
  }

  /** Refuses a call without the secret before its message is read. */
  public static ServerInterceptor requiring(Credentials credentials) {
    byte[] expected = headerValue(credentials).getBytes(StandardCharsets.UTF_8);
    return new ServerInterceptor() {
      @Override
      public <Q, R> ServerCall.Listener<Q> interceptCall(
          ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        // This comparison takes the same time wherever the two differ.
        if (MessageDigest.isEqual(
            expected,
            Objects.requireNonNullElse(headers.get(HEADER), "").getBytes(StandardCharsets.UTF_8))) {
          return next.startCall(call, headers);
        }
        call.close(
            Status.UNAUTHENTICATED.withDescription(
                "the call lacks the family's secret, or has a wrong one"),
            new Metadata());
        return new ServerCall.Listener<>() {};
      }
    };
  }

  private static String headerValue(Credentials credentials) {
    return "Bearer " + credentials.secret();
  }

  private static InputStream stream(String pem) {
    return new ByteArrayInputStream(pem.getBytes(StandardCharsets.US_ASCII));
  }
}
