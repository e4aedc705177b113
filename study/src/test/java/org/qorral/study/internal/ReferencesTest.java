package org.qorral.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.pce.io.ProblemFile;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.study.internal.table.Row;

class ReferencesTest {
  @TempDir Path folder;

  private Row given(String text) throws IOException {
    return References.with(
            Files.writeString(folder.resolve("values.csv"), text).toString(), List.of("a", "b"))
        .of("a", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,12.5\nb,1",
        "reference,instance\n12.5,a",
        ",a,12.5",
        "\uFEFFinstance;reference\r\na.mc;12,5\r\nb;1\r\n",
        "Mine\n\nname\tbest known\treference\nb\t1\t1\n\"a\"\t\t 12.5\n"
      })
  void readsATableAsPeopleSaveIt(String text) throws IOException {
    assertThat(given(text).number("reference")).isEqualTo(12.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a;19.267|ambiguous",
        "a,\"19,267\"|ambiguous",
        "a,many|not a number",
        "c,1|no row",
        "a,|exactly one"
      })
  void refusesWhatItCannotBeSureOf(String text, String cause) {
    assertThatThrownBy(() -> given(text)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "qoptlib/MaxCut_300.mc,19267,19267",
    "qoptlib/BPP_14.bpp,7,4",
    "qoptlib/wi25.tsp,83132,26444",
    "gset/G1_header_J.txt,11624,11624"
  })
  void publishedValuesAreFoundByContent(String name, double reference, double best)
      throws IOException {
    Path file = Path.of(System.getProperty("qorral.shared"), "data", name);
    assumeTrue(Files.exists(file), "the public data is absent");
    ProblemFile renamed =
        ProblemFiles.read(Files.copy(file, folder.resolve("G14")), ReadOptions.defaults());
    Row found = Instance.of(List.of(renamed), References.builtIn()).get(0).description();
    assertThat(List.of(found.number("reference"), found.number("best_known")))
        .containsExactly(reference, best);
  }
}
