package org.qorral.simulator.internal.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Decides once whether this JVM runs the Vector API fast, and says why if it does not. */
public final class VectorSupport {
  private static final Optional<Kernels> KERNELS = load();

  private VectorSupport() {}

  public static Optional<Kernels> kernels() {
    return KERNELS;
  }

  private static Optional<Kernels> load() {
    Kernels kernels;
    try {
      // By name, because linking the class fails without the module.
      Class<? extends Kernels> type =
          Class.forName("org.qorral.simulator.internal.kernels.VectorKernels")
              .asSubclass(Kernels.class);
      kernels = type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return refuse(
          "the Vector API is not loaded; start java with --add-modules=jdk.incubator.vector");
    }
    if (kernels.lanes() < 2) {
      return refuse("this processor has no vector registers that Java can use");
    }
    if (!option("UseFMA").equals("true")) {
      return refuse("this processor or JVM has no fused multiply-add");
    }
    boolean tieredToTop =
        option("TieredStopAtLevel").equals("4") || option("TieredCompilation").equals("false");
    if (!tieredToTop || !option("UseCompiler").equals("true")) {
      return refuse("the optimising compiler is off; remove -Xint or -XX:TieredStopAtLevel");
    }
    return Optional.of(kernels);
  }

  private static String option(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError e) {
      return "not a HotSpot option here";
    }
  }

  private static Optional<Kernels> refuse(String reason) {
    LoggerFactory.getLogger(VectorSupport.class)
        .warn("Using the slower scalar simulator: {}.", reason);
    return Optional.empty();
  }
}
