package org.qorral.circuit.qasm;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.qorral.circuit.Experiment;

/**
 * An OpenQASM file, on just the qubits that it uses.
 *
 * @param origins each of those qubits' number in the file
 * @param declaredQubits 0 if the numbers are a device's, as in {@code $5}
 * @param registerSizes of the classical registers, in order
 * @param firstDelay its place, if there is one
 */
public record QasmCircuit(
    Experiment experiment,
    List<Integer> origins,
    int declaredQubits,
    List<Integer> registerSizes,
    Optional<String> firstDelay,
    List<String> notices) {
  /** Gives the {@code input} declarations their values. */
  public interface Inputs {
    OptionalDouble value(String name, int position);
  }

  /** Reads OpenQASM 2 or 3. A refusal names the file and the line. */
  public static QasmCircuit read(Path file, Inputs inputs) {
    return new Interpreter(file, inputs).run();
  }

  /** With a space between registers, the last of which comes first, as in Qiskit. */
  public String spaced(String bits) {
    StringBuilder text = new StringBuilder(bits);
    int end = bits.length();
    for (int size : registerSizes) {
      end -= size;
      text.insert(end, ' ');
    }
    return text.toString().strip();
  }
}
