package org.qorral.pce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Measurement;

class EncodingTest {
  /** The string of a variable, such as "X02". */
  private static String string(Encoding encoding, int variable) {
    int position = encoding.position(variable);
    for (Measurement measurement : encoding.measurements()) {
      if (position < measurement.size()) {
        BitSet qubits = BitSet.valueOf(new long[] {measurement.mask(position)});
        return measurement.basis().axis(0)
            + qubits.stream().mapToObj(q -> Integer.toString(q, 36)).collect(Collectors.joining());
      }
      position -= measurement.size();
    }
    throw new AssertionError("no string for variable " + variable);
  }

  private static List<String> strings(Encoding encoding) {
    return IntStream.range(0, encoding.variables()).mapToObj(v -> string(encoding, v)).toList();
  }

  @Test
  void takesSubsetsInLexicographicOrder() {
    assertThat(strings(Encoding.of(10, 2)))
        .containsExactly("X01", "X02", "X03", "Y01", "Y02", "Y03", "Z01", "Z02", "Z03", "Z12");
  }

  @Test
  void aSurplusOfZTakesTheNextUnusedString() {
    assertThat(strings(Encoding.of(8, 2)))
        .containsExactly("X01", "X02", "Y01", "Y02", "Z01", "Z02", "Z12", "X12");
  }

  @Property(tries = 300, seed = "1")
  void everyVariableHasAStringOfItsOwnOnTheFewestQubits(
      @ForAll @IntRange(min = 1, max = 100) int m, @ForAll @IntRange(min = 1, max = 7) int k) {
    Encoding encoding = Encoding.of(m, k);
    assertThat(strings(encoding))
        .doesNotHaveDuplicates()
        .allMatch(string -> string.length() == k + 1);
    encoding.measurements().forEach(measurement -> measurement.requireWithin(encoding.qubits()));
    double subsetsWithOneFewer = 1;
    for (int i = 0; i < k; i++) {
      subsetsWithOneFewer *= (encoding.qubits() - 1.0 - i) / (i + 1);
    }
    assertThat(3 * Math.round(subsetsWithOneFewer)).isLessThan(m);
  }

  @Test
  void layersAreCountedInIntegers() {
    assertThat(Encoding.of(64, 3).defaultLayers()).isEqualTo(16);
    assertThat(Encoding.of(65, 3).defaultLayers()).isEqualTo(17);
  }

  @Test
  void sizesAreThoseOfThePublishedRuns() throws IOException {
    Path table = Path.of(System.getProperty("qorral.shared"), "reference", "published.csv");
    assumeTrue(Files.exists(table), "the published figures are absent");
    int compared = 0;
    for (String line : Files.readAllLines(table).stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      int k = Integer.parseInt(cells[3]);
      int m = Integer.parseInt(cells[9]);
      Encoding encoding = Encoding.of(m, k);
      // The authors add a qubit to some bin packing circuits, and round 64^(2/3) up to 17.
      if ((cells[0].equals("bpp") && encoding.qubits() == Integer.parseInt(cells[2]))
          || (m == 64 && k == 3)) {
        continue;
      }
      int parameters =
          Ansatz.RING.circuit(encoding.qubits(), encoding.defaultLayers()).parameters();
      assertThat(encoding.qubits() + "," + encoding.defaultLayers() + "," + parameters)
          .as(line)
          .isEqualTo(String.join(",", cells[10], cells[11], cells[12]));
      compared++;
    }
    assertThat(compared).isGreaterThan(80);
  }

  @Test
  void tooManyQubitsSuggestAnOrderThatFits() {
    assertThatThrownBy(() -> Encoding.of(20_000, 2))
        .hasMessageContaining("need 116 qubits")
        .hasMessageContaining("use `k` 6, which needs 16");
  }

  private static String gates(Circuit circuit) {
    return circuit.operations().stream()
        .map(
            op ->
                op.gate().label()
                    + op.qubits().stream().map(String::valueOf).collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  @Test
  void theRingShiftsByOneAndLeavesAQubitIdle() {
    assertThat(gates(Ansatz.RING.circuit(5, 7)))
        .isEqualTo(
            "rz0 rz1 rz2 rz3 rz4 rxx01 rxx23 ry0 ry1 ry2 ry3 rzz12 rzz34 rx1 rx2 rx3 rx4 ryy23 ryy40 rz0 rz2 rz3 rz4");
  }

  @Test
  void theLineAlternatesItsPairs() {
    assertThat(gates(Ansatz.LINE.circuit(4, 8)))
        .isEqualTo(
            "rx0 rx1 rx2 rx3 rxx01 rxx23 ry0 ry1 ry2 ry3 ryy12 rz0 rz1 rz2 rz3 rzz01 rzz23 rx0 rx1 rx2 rx3 rxx12");
  }
}
