package org.qorral.proto;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.HexFormat;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.qorral.circuit.InvalidInputException;

/**
 * What lets a family's vQPUs and their clients trust each other. A vQPU proves itself with the
 * certificate, over TLS. Only then does a client send the secret, with every call.
 */
public final class Credentials {
  /** The name in every certificate. Trust rests on the certificate itself, not on a host's name. */
  public static final String SERVER_NAME = "qorral-vqpu";

  private static final int SECRET_BYTES = 32;

  private final String secret;
  private final String certificatePem;
  private final String keyPem;

  public Credentials(String secret, String certificatePem, String keyPem) {
    if (!secret.matches("[!-~]{16,1024}")) {
      throw new InvalidInputException("a secret is one word of at least 16 ASCII characters");
    }
    this.secret = secret;
    this.certificatePem = certificatePem;
    this.keyPem = keyPem;
  }

  /** A random secret, and a self-signed certificate for a new key. */
  @SuppressWarnings("JavaUtilDate") // The certificate builder takes nothing else.
  public static Credentials generate() {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      KeyPair keys = generator.generateKeyPair();
      X500Name name = new X500Name("CN=" + SERVER_NAME);
      // It starts a day early, for the sake of nodes whose clocks lag.
      Instant start = Instant.now().minus(Duration.ofDays(1));
      byte[] certificate =
          new JcaX509v3CertificateBuilder(
                  name,
                  BigInteger.ONE,
                  Date.from(start),
                  Date.from(start.plus(Duration.ofDays(3650))),
                  name,
                  keys.getPublic())
              .addExtension(
                  Extension.subjectAlternativeName,
                  false,
                  new GeneralNames(new GeneralName(GeneralName.dNSName, SERVER_NAME)))
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
              .getEncoded();
      return new Credentials(
          HexFormat.of().formatHex(secret),
          pem("CERTIFICATE", certificate),
          pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IllegalStateException(
          "this Java runtime cannot make an elliptic-curve certificate", e);
    }
  }

  private static String pem(String type, byte[] der) {
    return "-----BEGIN "
        + type
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
        + "\n-----END "
        + type
        + "-----\n";
  }

  public String secret() {
    return secret;
  }

  public String certificatePem() {
    return certificatePem;
  }

  public String keyPem() {
    return keyPem;
  }

  @Override
  public String toString() {
    return "Credentials[hidden]";
  }
}
