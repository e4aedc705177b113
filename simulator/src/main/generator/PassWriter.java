import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes the loops that apply and undo a pass, as a step of the build. They have to be written out
 * in full, because a helper that returned several vectors would put them on the heap.
 *
 * <p>A loop takes four amplitudes at a time, which are eight slots: twice the amplitude's number,
 * plus one for its imaginary part. Amplitude 1 has the first qubit set, and amplitude 2 the second.
 */
final class PassWriter {
  private static final int SLOTS = 8;

  /** Of the sixteen vectors of a backward pass, those that wait in memory on x86 with AVX2. */
  private static final int PARKED = 6;

  private static final Map<String, List<Pauli>> PASSES =
      Map.of(
          "X", List.of(new Pauli("ZZ"), new Pauli("XI"), new Pauli("IX")),
          "Y", List.of(new Pauli("XX"), new Pauli("YI"), new Pauli("IY")),
          "Z", List.of(new Pauli("YY"), new Pauli("ZI"), new Pauli("IZ")));

  private static final String CLASS =
      """
      package org.qorral.simulator.internal.kernels;

      import jdk.incubator.vector.%2$sVector;
      import jdk.incubator.vector.VectorSpecies;

      /** Written by src/main/generator/PassWriter.java. */
      final class %1$s {
        private static final VectorSpecies<%2$s> SPECIES = %2$sVector.SPECIES_PREFERRED;
        private static final Class<? extends %2$sVector> EXACT = %2$sVector.zero(SPECIES).getClass();
        private static final int LANES = SPECIES.length();
        private static final int ROW = 2 * LANES;
        private static final int ORIGIN = Scratch.ORIGIN * Double.BYTES / %2$s.BYTES;

        private %1$s() {}
      %3$s}
      """;

  /** -iP moves each slot's partner into it, with a sign. */
  private record Pauli(String letters) {
    int partner(int slot) {
      return slot ^ (flips(0) ? 2 : 0) ^ (flips(1) ? 4 : 0) ^ (powerOfI(slot) & 1);
    }

    boolean isPositive(int slot) {
      return Math.floorMod(slot % 2 - powerOfI(slot), 4) < 2;
    }

    private boolean flips(int qubit) {
      return letters.charAt(qubit) == 'X' || letters.charAt(qubit) == 'Y';
    }

    private int powerOfI(int slot) {
      int power = 3;
      for (int qubit = 0; qubit < 2; qubit++) {
        boolean set = (slot >> (qubit + 1) & 1) == 1;
        power +=
            switch (letters.charAt(qubit)) {
              case 'Y' -> set ? 1 : 3;
              case 'Z' -> set ? 2 : 0;
              default -> 0;
            };
      }
      return power;
    }
  }

  private final String type;
  private final StringBuilder code = new StringBuilder();

  /** The variable of each slot of the state and then of the adjoint, or null if it is in memory. */
  private final String[] held = new String[2 * SLOTS];

  private int variables;

  private PassWriter(String type) {
    this.type = type;
  }

  /** Takes the folder of the generated sources. */
  public static void main(String[] args) throws IOException {
    Path folder =
        Files.createDirectories(Path.of(args[0], "org/qorral/simulator/internal/kernels"));
    List<String> axes = List.of("X", "Y", "Z");
    for (String type : List.of("Double", "Float")) {
      PassWriter forward = new PassWriter(type);
      for (String axis : axes) {
        forward.apply("apply" + axis, PASSES.get(axis), false);
        forward.apply("applyInRuns" + axis, PASSES.get(axis), true);
      }
      forward.save(folder, type + "Passes");
    }
    PassWriter backward = new PassWriter("Double");
    for (String axis : axes) {
      backward.undo("undo" + axis, PASSES.get(axis), 0);
      backward.undo("undoParking" + axis, PASSES.get(axis), PARKED);
    }
    backward.save(folder, "BackwardPasses");
    PassWriter plain = new PassWriter("Double");
    List.of("X", "Y", "Z").forEach(axis -> plain.applyPlainly("apply" + axis, PASSES.get(axis)));
    plain.save(folder, "PlainPasses");
  }

  private void apply(String name, List<Pauli> rotations, boolean inRuns) {
    String array = type.toLowerCase(Locale.ROOT) + "[]";
    line("\n  static void %s(", name);
    line("      %s s, int length, int a, int b, %s tangents, int at) {", array, array);
    List<String> tangents =
        IntStream.range(0, rotations.size()).mapToObj(this::loadTangent).toList();
    List<String> negatives = tangents.stream().map(tangent -> define(tangent + ".neg()")).toList();
    openLoop("ROW", inRuns);
    IntStream.range(0, SLOTS).forEach(slot -> held[slot] = read(slot));
    for (int place = 0; place < rotations.size(); place++) {
      int stored = place == rotations.size() - 1 ? SLOTS : 0;
      turn(rotations.get(place), tangents.get(place), negatives.get(place), SLOTS, stored);
    }
    line("    }\n  }");
  }

  private void undo(String name, List<Pauli> rotations, int parked) {
    line("\n  static void %s(", name);
    line("      double[] s, int length, int a, int b, double[] tangents, int at, double[] sums) {");
    openLoop("2 * ROW", true);
    IntStream.range(0, parked == 0 ? 2 * SLOTS : SLOTS).forEach(slot -> held[slot] = read(slot));
    for (int place = rotations.size() - 1; place >= 0; place--) {
      Pauli pauli = rotations.get(place);
      addSlope(pauli, true, "ORIGIN + " + 2 * place + " * LANES");
      addSlope(pauli, false, "ORIGIN + " + (2 * place + 1) + " * LANES");
      String tangent = loadTangent(place);
      turn(pauli, define(tangent + ".neg()"), tangent, 2 * SLOTS, place == 0 ? 2 * SLOTS : parked);
    }
    line("    }\n  }");
  }

  /** A forward pass on the four amplitudes from {@code start}, one lane at a time. */
  private void applyPlainly(String name, List<Pauli> rotations) {
    line("\n  static void %s(double[] s, int start, int a, int b, double[] t, int at) {", name);
    line("    int both = a | b;");
    line("    for (int lane = 0; lane < LANES; lane++) {");
    line("      int j = start + lane;");
    IntStream.range(0, SLOTS)
        .forEach(slot -> line("      double x0%d = s[%s];", slot, address(slot)));
    for (int place = 0; place < rotations.size(); place++) {
      Pauli pauli = rotations.get(place);
      line("      double t%d = t[at + %d * LANES + lane];", place, place);
      for (int slot = 0; slot < SLOTS; slot++) {
        String tangent = (pauli.isPositive(slot) ? "t" : "-t") + place;
        line(
            "      double x%d%d = Math.fma(x%d%d, %s, x%d%d);",
            place + 1, slot, place, pauli.partner(slot), tangent, place, slot);
      }
    }
    IntStream.range(0, SLOTS).forEach(slot -> line("      s[%s] = x3%d;", address(slot), slot));
    line("    }\n  }");
  }

  /**
   * In runs, the inner loop counts through neighbouring rows, so C2 checks the array's bounds once
   * for each run.
   */
  private void openLoop(String step, boolean inRuns) {
    line("    int both = a | b;");
    if (inRuns) {
      line("    int run = Math.min(a, b);");
      line("    for (int i = 0; i < length; i = (i + both + run) & ~both)");
      line("    for (int j = ORIGIN + i, end = j + run; j < end; j += %s) {", step);
    } else {
      line("    for (int i = 0; i < length; i = (i + both + %s) & ~both) {", step);
      line("      int j = ORIGIN + i;");
    }
  }

  private String loadTangent(int place) {
    return load("tangents", "at + " + place + " * LANES");
  }

  /**
   * Adds the slope's terms of one sign to their sum. The sums stay in memory, which leaves the
   * registers to the amplitudes.
   */
  private void addSlope(Pauli pauli, boolean positive, String at) {
    String sum = load("sums", at);
    for (int slot = 0; slot < SLOTS; slot++) {
      if (pauli.isPositive(slot) == positive) {
        sum = fma(read(SLOTS + slot), read(pauli.partner(slot)), sum);
      }
    }
    store(sum, "sums", at);
  }

  /** Applies 1 - i t P, and stores the first results, which frees registers for the others. */
  private void turn(Pauli pauli, String tangent, String negative, int slots, int stored) {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      if (pauli.isPositive(slot % SLOTS)) {
        pairs.add(List.of(slot, slot - slot % SLOTS + pauli.partner(slot % SLOTS)));
      }
    }
    pairs.sort(Comparator.comparing(pair -> pair.stream().filter(s -> held[s] == null).count()));
    for (List<Integer> pair : pairs) {
      String first = read(pair.get(0));
      String second = read(pair.get(1));
      held[pair.get(0)] = fma(second, tangent, first);
      held[pair.get(1)] = fma(first, negative, second);
      if (2 * pairs.indexOf(pair) < stored) {
        for (int slot : pair) {
          store(held[slot], "s", address(slot));
          held[slot] = null;
        }
      }
    }
  }

  private static String address(int slot) {
    return List.of("j", "j + a", "j + b", "j + both").get(slot % SLOTS / 2)
        + (slot < SLOTS ? "" : " + ROW")
        + (slot % 2 == 0 ? "" : " + LANES");
  }

  private String read(int slot) {
    return held[slot] == null ? load("s", address(slot)) : held[slot];
  }

  private String load(String array, String at) {
    return define("%sVector.fromArray(SPECIES, %s, %s)".formatted(type, array, at));
  }

  private String fma(String factor, String other, String addend) {
    return define("%s.fma(%s, %s)".formatted(factor, other, addend));
  }

  /**
   * Past some 80 vector operations C2 inlines the rest late, and no longer knows their classes.
   * Without the cast it would then box whatever is stored, once float vectors have been loaded too.
   */
  private void store(String value, String array, String at) {
    line("      EXACT.cast(%s).intoArray(%s, %s);", value, array, at);
  }

  private String define(String value) {
    String name = "v" + variables++;
    line("      %sVector %s = %s;", type, name, value);
    return name;
  }

  private void line(String format, Object... values) {
    code.append(format.formatted(values)).append('\n');
  }

  /** Leaves an unchanged file alone, so that it is not compiled again. */
  private void save(Path folder, String name) throws IOException {
    Path file = folder.resolve(name + ".java");
    String text = CLASS.formatted(name, type, code);
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      Files.writeString(file, text);
    }
  }
}
