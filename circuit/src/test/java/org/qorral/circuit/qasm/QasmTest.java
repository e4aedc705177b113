package org.qorral.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.qorral.circuit.Gate;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Operation;

class QasmTest {
  private static final String HEAD =
      "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2]; creg c[2];\n";

  @TempDir Path folder;

  private QasmCircuit read(String text) throws IOException {
    return QasmCircuit.read(
        Files.writeString(folder.resolve("c.qasm"), text),
        (name, position) -> name.equals("unset") ? OptionalDouble.empty() : OptionalDouble.of(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "-2^2,-4",
    "2^3^2,512",
    "1/2,0.5",
    "2*-3+1,-5",
    "8/2/2,2",
    "2^-1,0.5",
    "ln(exp(1.5e0))-sqrt(4),-0.5",
    "cos(pi),-1",
    ".5+1.,1.5"
  })
  void anglesFollowArithmetic(String formula, double value) throws IOException {
    assertThat(
            read(HEAD + "rz(" + formula + ") q[0];")
                .experiment()
                .gates()
                .operations()
                .get(0)
                .angles()
                .get(0)
                .offset())
        .isCloseTo(value, within(1e-15));
  }

  @Test
  void registersBroadcastAndOnlyQubitsInUseCount() throws IOException {
    QasmCircuit circuit =
        read(HEAD + "qreg input[100]; creg d[3]; cx input[70], q; measure q -> c;");
    assertThat(circuit.origins()).containsExactly(0, 1, 72);
    assertThat(circuit.experiment().gates().operations())
        .extracting(Operation::qubits)
        .containsExactly(List.of(2, 0), List.of(2, 1));
    assertThat(circuit.spaced("00011")).isEqualTo("000 11");
  }

  @Test
  void aFilesOwnDefinitionWinsUnlessItIsTheDevicesGate() throws IOException {
    assertThat(
            read(HEAD + "gate ecr a,b { s a; sx b; cx a,b; x a; } ecr q[0],q[1];")
                .experiment()
                .gates()
                .operations())
        .extracting(Operation::gate)
        .containsExactly(Gate.ECR);
    assertThat(
            read(HEAD + "gate ecr a,b { cx a,b; } ecr q[0],q[1];")
                .experiment()
                .gates()
                .operations())
        .extracting(Operation::gate)
        .containsExactly(Gate.CX);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "foo q[0];|4:1: the gate 'foo'", "h q[2];|4:3: the index",
            "cx q[0], q[0];|4:1: 'cx' names a qubit twice", "rx q[0];|takes 1 angle",
            "rx(1/0) q[0];|undefined",
        "rx(t) q[0];|4:4: 't'", "h q[0] h q[1];|4:8: unexpected 'h'", "h q[0]|ends within",
            "opaque o a; o q[0];|opaque", "measure q -> c[0];|cannot be measured",
        "gate g a { g a; }|'g' is not defined", "gate g a { reset a; }|only gates",
            "qreg q[1];|twice", "qreg r[99999999999999999999];|limit",
            "if (q == 1) x q;|register of bits",
        "include \"../x.inc\";|within the circuit's folder", "include \"c.qasm\";|twice",
            "include \"none.inc\";|cannot be found", "qreg r[64]; h r;|63 qubits",
            "barrier q;|measures nothing"
      })
  void aFaultIsNamedWithItsPlace(String statement, String cause) {
    assertThatThrownBy(() -> read(HEAD + statement))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "for int i in [0:2] { }|2:1: 'for': loops",
        "ctrl @ x q[0], q[1];|2:1: 'ctrl': gate modifiers",
        "reset q[0:1];|2:10: ':': slices",
        "input float unset;|`param`",
        "reset $0;|cannot be mixed"
      })
  void whatVersion3HasBeyondIsNamed(String statement, String cause) {
    assertThatThrownBy(() -> read("OPENQASM 3; qubit[2] q;\n" + statement))
        .hasMessageContaining(cause);
  }

  @Test
  void aDelayIsNotedInEitherVersion() throws IOException {
    assertThat(read(HEAD + "opaque delay(t) a; x q; delay(5) q[0];").firstDelay())
        .get()
        .asString()
        .endsWith(":4:25");
    assertThat(read("OPENQASM 3; reset $0; delay[5ns] $0;").firstDelay())
        .get()
        .asString()
        .endsWith(":1:23");
  }

  @Test
  void anIncludeCannotLeaveByALink(@TempDir Path elsewhere) throws IOException {
    Files.createSymbolicLink(
        folder.resolve("link.inc"), Files.writeString(elsewhere.resolve("x.inc"), ""));
    assertThatThrownBy(() -> read(HEAD + "include \"link.inc\";"))
        .hasMessageContaining("within the circuit's folder");
  }

  static Stream<String> hugeInputs() {
    Function<String, String> doubling =
        body ->
            "gate g0 a { "
                + body
                + " }"
                + IntStream.range(0, 90)
                    .mapToObj(i -> "gate g" + (i + 1) + " a { g" + i + " a; g" + i + " a; }")
                    .collect(Collectors.joining())
                + "g90 q[0];";
    return Stream.of(
        doubling.apply("x a;"),
        doubling.apply(""),
        "rx(" + "(".repeat(900) + "1" + ")".repeat(900) + ") q;",
        "rx(" + "-".repeat(1900) + "1) q;",
        "rx(1" + "+1".repeat(100_000) + ") q;",
        "rx(1" + "^1".repeat(900) + ") q;",
        "if (c==1) ".repeat(300) + "x q;",
        "gate g a {".repeat(400),
        "/* ".repeat(300_000),
        " ".repeat(9 << 20),
        "OPENQASM 2.0;");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("hugeInputs")
  void aHugeInputIsRefusedBeforeItGrows(String text) {
    assertThatThrownBy(() -> read(HEAD + text)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void damagedFilesAreReadOrRefusedInOneLine() throws IOException {
    Path examples = Path.of(System.getProperty("qorral.root"), "examples");
    List<String> texts =
        List.of(
            Files.readString(examples.resolve("teleport.qasm")),
            Files.readString(examples.resolve("ghz.qasm"))
                + "gate g(t) a, b { rz(-t/2^2) a; cx a, b; } opaque o a; if (c == 1) g(sin(pi)) q[0], q[1]; reset q; barrier q;",
            "OPENQASM 3; bit[2] c; bit d = measure $1; if (!c[0] && ~c == \"01\") { delay[1ns] $0; } else { U(1, 2, 3) $0; }");
    List<List<String>> samples =
        texts.stream()
            .map(
                text ->
                    Pattern.compile("\\w+|\\s+|.")
                        .matcher(text)
                        .results()
                        .map(match -> match.group())
                        .toList())
            .toList();
    List<String> words =
        Stream.concat(
                samples.stream().flatMap(List::stream),
                Stream.of(
                    "0", "-1", "1e999", "99999999999", "4096", "\u0000", "\"", "/*", "θ", "😀"))
            .toList();
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < Integer.getInteger("qorral.fuzz", 4000); trial++) {
      List<String> damaged = new ArrayList<>(samples.get(trial % samples.size()));
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        int at = random.nextInt(damaged.size());
        damaged.set(
            at,
            (random.nextBoolean() ? "" : damaged.get(at))
                + (random.nextInt(3) == 0 ? "" : words.get(random.nextInt(words.size()))));
      }
      try {
        read(String.join("", damaged));
        accepted++;
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).startsWith(folder.toString()).hasLineCount(1);
      }
    }
    assertThat(accepted).isGreaterThan(100);
  }
}
