package org.qorral.study.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TableTest {
  private static Table runs(double... values) {
    return new Table(
        IntStream.range(0, values.length)
            .mapToObj(run -> Row.empty().with("run", run).with("x", values[run]))
            .toList());
  }

  /** Student's sleep data of 1908, for which R's t.test prints these figures. */
  @Test
  void aPairedComparisonIsStudents() {
    Row paired =
        Paired.difference(
            runs(1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4).sortedBy("x"),
            runs(0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2, 99),
            row -> row.number("x"),
            "run");
    assertThat(
            Stream.of("pairs", "difference", "low", "high", "p")
                .mapToDouble(paired::number)
                .toArray())
        .containsExactly(new double[] {10, 1.58, 0.7001142, 2.4598858, 0.002833}, within(1e-6));
  }

  @Test
  void runsOfOneSeedAreOneObservation() {
    Function<Table, Table> twice =
        table ->
            new Table(
                Stream.of("on", "off")
                    .flatMap(mode -> table.map(row -> row.with("mode", mode)).rows().stream())
                    .toList());
    assertThat(
            Paired.difference(
                    twice.apply(runs(1, 2, 4)),
                    twice.apply(runs(0, 0, 0)),
                    row -> row.number("x"),
                    "run",
                    "mode")
                .toJson())
        .isEqualTo(
            Paired.difference(runs(1, 2, 4), runs(0, 0, 0), row -> row.number("x"), "run")
                .toJson());
  }

  @Test
  void holmsCorrectionNeverLetsALargerPValueOvertake() {
    Table judged =
        Paired.judged(
            runs(0.04, 0.01, 0.03)
                .map(row -> row.with("p", row.number("x")).with("difference", -1)));
    assertThat(judged.rows().stream().mapToDouble(row -> row.number("p_holm")).toArray())
        .containsExactly(new double[] {0.06, 0.03, 0.06}, within(1e-12));
    assertThat(judged.distinct("verdict")).containsExactly("not shown to differ", "worse");
  }

  @Test
  void textIsNoFormulaAndANumberStaysANumber() {
    Row row =
        Row.empty()
            .with("a", "=SUM(A1)")
            .with("b", -2)
            .with("c", "x,\"y\"")
            .with("d", Double.NaN)
            .with("e", "@x");
    assertThat(Cells.csv(new Table(List.of(row))))
        .isEqualTo("a,b,c,d,e\n'=SUM(A1),-2,\"x,\"\"y\"\"\",,'@x\n");
  }
}
