package org.qorral.node;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.InvalidInputException;

/** The addresses on which a vQPU can be reached from other hosts. */
public final class Interfaces {
  private Interfaces() {}

  /**
   * The address of a network interface, IPv4 if it has one. The name {@code auto} stands for the
   * address of this host's name, or else that of the first interface that is up and not loopback.
   */
  public static InetAddress address(String name) throws SocketException {
    List<NetworkInterface> up = new ArrayList<>();
    for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
      if (each.isUp()) {
        up.add(each);
      }
    }
    up.sort(Comparator.comparingInt(NetworkInterface::getIndex));
    if (name.equals("auto")) {
      List<InetAddress> outward =
          addresses(up.stream()).filter(address -> !address.isLoopbackAddress()).toList();
      return ofHostName()
          .filter(outward::contains)
          .or(() -> outward.stream().findFirst())
          .orElse(InetAddress.getLoopbackAddress());
    }
    return addresses(up.stream().filter(each -> each.getName().equals(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "this host has no address on an interface '"
                        + name
                        + "'; use auto or one of "
                        + up.stream()
                            .map(NetworkInterface::getName)
                            .collect(Collectors.joining(", "))));
  }

  private static Stream<InetAddress> addresses(Stream<NetworkInterface> interfaces) {
    return interfaces
        .flatMap(NetworkInterface::inetAddresses)
        .filter(address -> !address.isLinkLocalAddress())
        .sorted(Comparator.comparing(address -> !(address instanceof Inet4Address)));
  }

  private static Optional<InetAddress> ofHostName() {
    try {
      return Optional.of(InetAddress.getLocalHost());
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
