package org.qorral.pce.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qorral.circuit.InvalidInputException;
import org.qorral.pce.Problem;
import org.qorral.pce.Solution;
import org.qorral.pce.problem.BinPacking;
import org.qorral.pce.problem.MaxCut;
import org.qorral.pce.problem.MaxCut.Edge;
import org.qorral.pce.problem.Tsp;

/** Files are written inline, with a vertical bar for each line end. */
class ProblemFilesTest {
  private static final String TWO_INSTANCES = "2| a| 10 2 1|4|5| b| 20.0 1 1|6.5";

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("input.txt"), text.replace('|', '\n'));
  }

  private ProblemFile read(String text, ReadOptions options) throws IOException {
    return ProblemFiles.read(write(text), options);
  }

  private Problem read(String text) throws IOException {
    return read(text, ReadOptions.defaults()).problem();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 3|1 2 1.5|2 3 -2|3 1 4",
        "My graph|# made by hand|3 3 J||1\t2\t1,5 # first|2 3 −2|3.0 1 4e0",
        "3;3;|1;2;1,5|2;3;-2|3;1;4|;;",
        "3,3|1,2,\"1,5\"|2,3,-2|3,1,4",
        "3 4|1 2 1|2 1 0.5|2 3 -2|3 1 4",
        "c note|p edge 3 4|e 1 2 1.5|e 2 1 1.5|c more|e 2 3 -2|e 3 1 4",
        "p edge 3 3|e 1 2 1.5|e 2 1 1.5|e 2 3 -2|e 3 2 -2|e 3 1 4|e 1 3 4",
        "1,2,1.5|2,3,-2|3,1,4",
        "0 1 1,5|1 2 -2|2 0 4",
        "origen;destino;peso|1;2;1,5|2;3;-2|3;1;4",
        "Export|Weight (kg),Note,Target,Source|1.5,,2,1|-2,\"a, b\",3,2|4,,1,3",
        "source,target,weight|1001,2002,1.5|2002,3003,-2|3003,1001,4",
        "from,to,cost|Zoë,\"Bo, Jr\",1.5|\"Bo, Jr\",Al,-2|Al,Zoe\u0308,4",
        "x,y,1.5|y,z,-2|z,x,4"
      })
  void readsOneTriangleInManySpellings(String text) throws IOException {
    assertThat(((MaxCut) read(text)).edges())
        .containsExactly(new Edge(0, 1, 1.5), new Edge(0, 2, 4), new Edge(1, 2, -2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3 2|1 2|2 3", "1,2|2,3", "1,0|2,1", "a,b|b,c", "x,y|y,z", "u v|0 1|1 2"})
  void edgesWithoutWeightsWeighOne(String text) throws IOException {
    assertThat(((MaxCut) read(text)).edges()).containsExactly(new Edge(0, 1, 1), new Edge(1, 2, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y|0,0|1.5,0|0,2",
        "0,0|1.5,0|0,2",
        "0;0|1,5;0|0;2",
        "1 0 0|2 1.5 0|3 0 2",
        "Vigo,0,0|Lugo,1.5,0|A Coruña,0,2",
        "Y;name;X|0;a;0|0;b;1,5|2;c;0"
      })
  void readsCoordinatesWithoutRounding(String text) throws IOException {
    assertThat(read(text).score(List.of(1, 2, 3)))
        .isEqualTo(new Solution.Feasible(List.of(1, 2, 3), 6));
  }

  @Test
  void latitudesAndLongitudesLieOnTheGlobe() throws IOException {
    Tsp tsp = (Tsp) read("lat,lon|0,0|90,0|0,-179.5|0,179.5");
    assertThat(tsp.distance(0, 1)).isCloseTo(10_007.6, within(0.1));
    assertThat(tsp.distance(2, 3)).isCloseTo(111.2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3|10|2.5|2.5|7",
        "Items|3|10,0|2,5|2,500|7",
        "3|10|2.5 2.5 7",
        "2|10|2.5\t2|7\t1",
        "1|a|10 3 2|2.5|2.5|7"
      })
  void readsItems(String text) throws IOException {
    BinPacking problem = (BinPacking) read(text);
    assertThat(problem.capacity()).isEqualByComparingTo("10");
    assertThat(problem.sizes()).map(BigDecimal::doubleValue).containsExactly(2.5, 2.5, 7.0);
  }

  @ParameterizedTest
  @CsvSource({
    "FULL_MATRIX, 0 1 2 3 1 0 4 5|2 4 0 6 3 5 6 0",
    "UPPER_ROW, 1 2 3|4 5|6",
    "LOWER_ROW, 1|2 4|3 5 6",
    "UPPER_DIAG_ROW, 0 1 2 3|0 4 5|0 6|0",
    "LOWER_DIAG_ROW, 0|1 0|2 4 0|3 5 6 0",
    "UPPER_COL, 1|2 4|3 5 6",
    "LOWER_COL, 1 2 3|4 5|6",
    "UPPER_DIAG_COL, 0|1 0|2 4 0|3 5 6 0",
    "LOWER_DIAG_COL, 0 1 2 3|0 4 5|0 6|0"
  })
  void readsEveryMatrixLayout(String layout, String numbers) throws IOException {
    Tsp tsp =
        (Tsp)
            read(
                "DIMENSION: 4|EDGE_WEIGHT_TYPE: EXPLICIT|EDGE_WEIGHT_FORMAT: "
                    + layout
                    + "|EDGE_WEIGHT_SECTION|"
                    + numbers);
    double[][] expected = {{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}};
    for (int cell = 0; cell < 16; cell++) {
      assertThat(tsp.distance(cell / 4, cell % 4)).isEqualTo(expected[cell / 4][cell % 4]);
    }
  }

  @Test
  void asymmetricRowsAreDepartures() throws IOException {
    Problem tsp =
        read(
            "TYPE: ATSP|DIMENSION: 3|EDGE_WEIGHT_TYPE: EXPLICIT|EDGE_WEIGHT_FORMAT: FULL_MATRIX|EDGE_WEIGHT_SECTION|99 1 7|7 99 1|1 7 -1");
    assertThat(tsp.score(List.of(1, 2, 3))).isEqualTo(new Solution.Feasible(List.of(1, 2, 3), 3));
  }

  @ParameterizedTest
  @CsvSource({
    "EUC_2D, 3 4.2, 5",
    "CEIL_2D, 3 4.2, 6",
    "MAN_2D, 3 -4.6, 8",
    "MAX_2D, 3 -4.6, 5",
    "ATT, 30 40, 16",
    "EUC_3D, 2 3 6, 7",
    "MAN_3D, 2 3 6, 11",
    "MAX_3D, 2 3 6, 6",
    "GEO, 0 -1.30, 167"
  })
  void readsEveryMetric(String metric, String place, double distance) throws IOException {
    String origin = metric.endsWith("3D") ? "0 0 0" : "0 0";
    Tsp tsp =
        (Tsp)
            read(
                "DIMENSION: 3|EDGE_WEIGHT_TYPE: "
                    + metric
                    + "|NODE_COORD_SECTION|2 "
                    + place
                    + "|1 "
                    + origin
                    + "|3 "
                    + origin);
    assertThat(tsp.distance(0, 1)).isEqualTo(distance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          % nothing @ 1 @ no data
          hello @ 1 @ no known format
          {"a": 1, "b": 2} @ 1 @ no known format
          3 3|1 2 1|2 3 1 @ 3 @ only 2 of the 3 edges
          3 2|1 2 1|2 3 @ 3 @ truncated
          4 5|1 2|2 3 @ 3 @ only 2 of the 5 edges
          3 1|1 2 1|2 3 1 @ 3 @ more than the 1 edges
          3 1|1 4 1 @ 2 @ from 1 to 3
          3 1|1 2 NaN @ 2 @ not a finite number
          3 1|1 2 1e999 @ 2 @ beyond the limit
          3 1|1 2 1,234 @ 2 @ write 1234, or 1.2340
          3 2|1 2 1.234|2 3 0,5 @ 2 @ ambiguous
          1,2,NaN|2,3,1|3,4,1|4,1,1 @ 1 @ not a finite number
          1,2,|2,3,1|3,4,1|4,1,1 @ 1 @ the 3 cells
          3 0 @ 1 @ edge count is 0
          99999999999999999999 1|1 2 1 @ 1 @ from 2 to 1000000
          p cnf 2 1|1 2 0 @ 1 @ 'cnf' is not read
          p edge 3 2|e 1 2 1|e 2 1 3 @ 3 @ listed before
          %%MatrixMarket matrix|3 2 2|1 2 1|1 3 1 @ 1 @ Matrix Market
          1,2|3,4|5,6 @ 1 @ `problem` maxcut or `problem` tsp
          person,friend|a,b|b,c @ 1 @ header or an edge
          source,target|a,b|c, @ 3 @ lacks a node
          source,target,weight|a,b,1,5 @ 2 @ 4 cells
          source,target,year|a,b,1999 @ 1 @ call it weight
          a,b,n/a|b,c,1|c,a,2 @ 1 @ not a finite number
          name,x,y|a,0,0|b,1,0|c,0,1|Total,1,1 @ 5 @ totals
          lat,lon|0,0|91,0|1,1 @ 3 @ no place on Earth
          2|10|4|11 @ 4 @ fits no bin
          3|10|4|5 @ 4 @ only 2 of the 3 items
          2|a|10 1 1|4 @ 2 @ only 1 of the 2 instances
          2|a|10 2 1|4|b|10 1 1|4 @ 4 @ only 1 of the 2 items
          TYPE: CVRP|DIMENSION: 3 @ 1 @ 'CVRP' is not read
          TYPE: TOUR|TOUR_SECTION|1 2 3 -1 @ 1 @ `solution`
          DIMENSION: 90000 @ 1 @ from 3 to 2000
          DIMENSION: 3|FIXED_EDGES_SECTION|1 2|-1 @ 2 @ cannot honour
          DIMENSION: 3|EDGE_WEIGHT_TYPE: XRAY1 @ 2 @ 'XRAY1' is not read
          DIMENSION: 3|EDGE_WEIGHT_TYPE: ATT|NODE_COORD_SECTION|1 0 0|1 1 1|3 2 2 @ 5 @ listed twice
          """)
  void refusesWithPlaceAndCause(String text, int line, String cause) throws IOException {
    Path file = write(text);
    assertThatThrownBy(() -> ProblemFiles.read(file, ReadOptions.defaults()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file + ":" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void theKindSettlesAnAmbiguousTableButCannotOverruleAFormat() throws IOException {
    ReadOptions tsp = ReadOptions.defaults().withKind("tsp");
    assertThat(read("1,2|3,4|5,6", tsp).problem().size()).isEqualTo(3);
    assertThat(read("1,2|3,4|5,6", tsp.withKind("maxcut")).problem().size()).isEqualTo(6);
    assertThatThrownBy(() -> read("2 1|1 2 1", tsp)).hasMessageContaining("leave out `problem`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          0,1|1,2 @ numbered from 0 to 2
          source,target|Bo,Al|Al,Cy @ first appearance: Bo, Al, Cy
          source,target|Bo,Al|al,Cy @ 'Al' and 'al' are read as different nodes
          source;target;weight|a;b;1.500 @ points are read as decimal marks
          2 2|1 2 1|2 1 1 @ repeated pair add up
          My graph|2 1|1 2 1 @ skipped line 1 ('My graph')
          """)
  void saysWhatItAssumed(String text, String notice) throws IOException {
    assertThat(read(text, ReadOptions.defaults()).notices()).anyMatch(n -> n.contains(notice));
  }

  @Test
  void picksAnInstance() throws IOException {
    ReadOptions options = ReadOptions.defaults();
    assertThat(read(TWO_INSTANCES, options).name()).isEqualTo("a");
    assertThat(read(TWO_INSTANCES, options).notices())
        .singleElement()
        .asString()
        .contains("2 instances", "`instance`");
    assertThat(read(TWO_INSTANCES, options.withInstance("b")).problem().size()).isEqualTo(1);
    assertThat(read(TWO_INSTANCES, options.withInstance("2")).name()).isEqualTo("b");
    assertThatThrownBy(() -> read(TWO_INSTANCES, options.withInstance("3")))
        .hasMessageContaining("from 1 to 2");
    assertThatThrownBy(() -> read("2 1|1 2 1", options.withInstance("2")))
        .hasMessageContaining("only one");
  }

  @Test
  void describesTheFile() throws IOException {
    ProblemFile file = read("5 1|1 2 1|", ReadOptions.defaults());
    assertThat(file.problem().size()).isEqualTo(5);
    assertThat(file.format()).isEqualTo("gset");
    assertThat(file.name()).isEqualTo("input");
    assertThat(file.notices()).isEmpty();
    // From sha256sum.
    assertThat(file.sha256())
        .isEqualTo("5769bbb246ad41edddb9083074505afe9127b5be5bedadb94c498bc48dcbc27d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[1,3,2]", "[|  1,|  3.0,|  2|]", "TYPE : TOUR|TOUR_SECTION|1 3|2|-1|EOF"})
  void readsSolutions(String text) throws IOException {
    assertThat(ProblemFiles.readSolution(write(text))).containsExactly(1, 3, 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1,3",
        "[1 3]",
        "[1.5]",
        "[[1]]",
        "[1]]",
        "1,2",
        "TOUR_SECTION|1 2",
        "TOUR_SECTION|1 2 -1 2 1 -1",
        "DIMENSION: 3|TOUR_SECTION|1 2 -1"
      })
  void refusesBrokenSolutions(String text) {
    assertThatThrownBy(() -> ProblemFiles.readSolution(write(text)))
        .isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "graph20.mc, maxcut, 20",
    "graph100.mc, maxcut, 100",
    "weighted.csv, maxcut, 12",
    "items6.bpp, bpp, 6",
    "cities6.tsp, tsp, 6"
  })
  void readsTheExamples(String name, String kind, int size) {
    Path file = Path.of(System.getProperty("qorral.root"), "examples", name);
    Problem problem = ProblemFiles.read(file, ReadOptions.defaults()).problem();
    assertThat(problem.kind()).isEqualTo(kind);
    assertThat(problem.size()).isEqualTo(size);
  }
}
