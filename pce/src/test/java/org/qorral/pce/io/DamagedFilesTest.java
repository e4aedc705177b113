package org.qorral.pce.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.InvalidInputException;

/** Damaged files end in a problem or in one clear message, never in anything else. */
class DamagedFilesTest {
  private static final int TRIES = Integer.getInteger("qorral.fuzzTries", 400);
  private static final List<String> SPLINTERS =
      List.of(
          "",
          "\n",
          " ",
          "\t",
          ",",
          ";",
          "\"",
          "#",
          "-",
          ".",
          ":",
          "0",
          "1",
          "-1",
          "1,234",
          "1e999",
          "1e-999",
          "NaN",
          "2147483648",
          "99999999999999999999",
          "x",
          "c ",
          "p ",
          "EOF",
          "é",
          "\0",
          "\u2028",
          "\u0085",
          "%s",
          "[",
          "]");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4 3\n1 2 1\n2 3 -1.5\n3 4 2\n",
        "3 2\n1 2\n2 3\n",
        "c a\np edge 3 2\ne 1 2\ne 2 3 4\n",
        "source,target,weight\na,b,1\nb,\"c\",2.5\n",
        "1,2,3\n2,3,4\n3,1,5\n",
        "id;lat;lon\n1;0,5;1\n2;3;4\n3;5;1\n",
        "0.5 1\n2 3\n4 1\n",
        "3\n10\n4\n5.5\n6\n",
        "2\n10\n4 2\n5 1\n",
        "2\na\n10 2 1\n4\n5\nb\n10 1 1\n3\n",
        "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 0\nEOF",
        "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3",
        "DIMENSION: 3\nTOUR_SECTION\n1 3\n2\n-1\n",
        "[0, 1,\n1]"
      })
  void mutationsAreReadOrRefused(String sample) throws IOException {
    Random random = new Random(sample.hashCode());
    Path file = folder.resolve("damaged");
    List<String> kinds = List.of("maxcut", "bpp", "tsp");
    for (int i = 0; i < TRIES; i++) {
      String text = mutate(sample, random);
      Files.writeString(file, text);
      ReadOptions options =
          i % 4 == 0 ? ReadOptions.defaults().withKind(kinds.get(i % 3)) : ReadOptions.defaults();
      check(
          file,
          text,
          () -> assertThat(ProblemFiles.read(file, options).problem().size()).isPositive());
      check(file, text, () -> assertThat(ProblemFiles.readSolution(file)).isNotEmpty());
    }
  }

  private static void check(Path file, String text, Runnable reading) {
    try {
      reading.run();
    } catch (RuntimeException e) {
      assertThat(e)
          .as(text)
          .isInstanceOf(InvalidInputException.class)
          .hasMessageStartingWith(file + ":");
      assertThat(e.getMessage()).doesNotContain("\n");
    }
  }

  private static String mutate(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int length = random.nextInt(8) == 0 ? random.nextInt(sample.length()) : random.nextInt(3);
      text.replace(from, from + length, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
    }
    return text.toString();
  }
}
