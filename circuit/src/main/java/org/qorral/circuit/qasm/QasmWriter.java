package org.qorral.circuit.qasm;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Operation;

/**
 * Writes rotations with their angles bound, and then a measurement of every qubit. It needs only
 * the gates that every reader has.
 */
public final class QasmWriter {
  private static final String PAIR_ROTATIONS =
      """
      gate pair_rzz(t0) a, b { cx a, b; rz(t0) b; cx a, b; }
      gate pair_rxx(t0) a, b { h a; h b; pair_rzz(t0) a, b; h a; h b; }
      gate pair_ryy(t0) a, b { sdg a; sdg b; pair_rxx(t0) a, b; s a; s b; }
      """;

  private QasmWriter() {}

  /** The text in OpenQASM {@code version} 2 or 3, measuring in {@code basis}. */
  public static String write(Circuit circuit, double[] parameters, Basis basis, int version) {
    String size = "[" + circuit.qubits() + "]";
    StringBuilder text =
        new StringBuilder(
            "OPENQASM "
                + version
                + ".0;\ninclude \""
                + (version == 2 ? "qelib1" : "stdgates")
                + ".inc\";\n"
                + PAIR_ROTATIONS);
    text.append(
        version == 2
            ? "qreg q" + size + ";\ncreg c" + size + ";\n"
            : "qubit" + size + " q;\nbit" + size + " c;\n");
    for (Operation rotation :
        Stream.concat(circuit.rotations().stream(), basis.change().stream()).toList()) {
      text.append(rotation.qubits().size() == 2 ? "pair_" : "")
          .append(rotation.gate().label())
          .append('(')
          .append(rotation.angles().get(0).valueAt(parameters, 0));
      text.append(
          rotation.qubits().stream()
              .map(qubit -> "q[" + qubit + "]")
              .collect(Collectors.joining(", ", ") ", ";\n")));
    }
    return text.append(version == 2 ? "measure q -> c;\n" : "c = measure q;\n").toString();
  }
}
