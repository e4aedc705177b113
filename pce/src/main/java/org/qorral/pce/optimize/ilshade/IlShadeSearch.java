package org.qorral.pce.optimize.ilshade;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.qorral.circuit.Batch;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.internal.Doubles;
import org.qorral.pce.internal.PopulationLimit;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.Search;

/** iL-SHADE in [0, 2 pi], with the settings of its authors' driver. */
final class IlShadeSearch implements Search {
  private static final double FULL_TURN = 2 * Math.PI;
  private static final long STREAM = 0x5ADE;
  static final int MEMBERS_PER_PARAMETER = 12;
  private static final int FEWEST_MEMBERS = 4;
  private static final double ARCHIVE_RATE = 2.6;

  /** The population, its trials, their batch and the archive, in populations. */
  static final double COPIES = 3 + ARCHIVE_RATE;

  /** The remembered pairs of factor and crossover rate. Five adapt, and the sixth stays at 0.9. */
  private static final int SLOTS = 6;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Scored(double[] point, double loss) {}

  private final long budget;
  private final Objective objective;
  private final long seed;
  private final int dimension;
  private final int firstSize;
  private final double[] factors = {0.5, 0.5, 0.5, 0.5, 0.5, 0.9};
  private final double[] crossovers = {0.8, 0.8, 0.8, 0.8, 0.8, 0.9};

  /** Best first. */
  private final List<Scored> population = new ArrayList<>();

  private final List<double[]> archive = new ArrayList<>();
  private long used;
  private int generation;
  private int slot;

  IlShadeSearch(long budget, Objective objective, long seed, Optional<double[]> start) {
    this.objective = objective;
    this.seed = seed;
    this.budget = budget;
    dimension = objective.dimension();
    PopulationLimit.require(
        (long) MEMBERS_PER_PARAMETER * dimension, dimension, COPIES, "`layers`");
    firstSize = MEMBERS_PER_PARAMETER * dimension;
    UniformRandomProvider random = RandomStreams.of(seed, STREAM);
    start.ifPresent(
        point ->
            population.add(new Scored(Doubles.withinOneTurn(point), Double.POSITIVE_INFINITY)));
    while (population.size() < firstSize) {
      population.add(
          new Scored(random.doubles(dimension, 0, FULL_TURN).toArray(), Double.POSITIVE_INFINITY));
    }
  }

  @Override
  public Optional<String> finished() {
    return used >= budget ? Optional.of("evaluations") : Optional.empty();
  }

  @Override
  public void step() {
    XoShiRo256PlusPlus random = RandomStreams.of(seed, STREAM, generation);
    int size = population.size();
    double[] factor = new double[size];
    double[] crossover = new double[size];
    double[][] trials = new double[size][];
    for (int i = 0; i < size; i++) {
      int memory = random.nextInt(SLOTS);
      factor[i] = drawFactor(factors[memory], random);
      crossover[i] = drawCrossover(crossovers[memory], random);
      trials[i] = used == 0 ? population.get(i).point() : trial(i, factor[i], crossover[i], random);
    }
    double[] losses = objective.values(Batch.of(trials));
    double[] gains = new double[size];
    for (int i = 0; i < size; i++) {
      Scored parent = population.get(i);
      if (losses[i] < parent.loss() && Double.isFinite(parent.loss())) {
        gains[i] = parent.loss() - losses[i];
        archive.add(parent.point());
      }
      population.set(i, losses[i] <= parent.loss() ? new Scored(trials[i], losses[i]) : parent);
    }
    if (DoubleStream.of(gains).anyMatch(gain -> gain > 0)) {
      factors[slot] = (factors[slot] + lehmerMean(factor, gains)) / 2;
      crossovers[slot] = (crossovers[slot] + lehmerMean(crossover, gains)) / 2;
      slot = (slot + 1) % (SLOTS - 1);
    }
    used += size;
    generation++;
    shrink(random);
  }

  private double share() {
    return Math.min(1, (double) used / (double) budget);
  }

  private double drawFactor(double centre, UniformRandomProvider random) {
    double factor = 0;
    while (factor <= 0) {
      factor = centre + 0.1 * Math.tan(Math.PI * (random.nextDouble() - 0.5));
    }
    return Math.min(factor, 0.7 + 0.1 * Math.min(3, Math.floor(4 * share())));
  }

  private double drawCrossover(double centre, UniformRandomProvider random) {
    double normal =
        Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
            * Math.cos(FULL_TURN * random.nextDouble());
    return Math.min(
        1, Math.max(centre + 0.1 * normal, Math.max(0, 0.5 - 0.25 * Math.floor(4 * share()))));
  }

  private double[] trial(
      int member, double factor, double crossover, UniformRandomProvider random) {
    int size = population.size();
    double[] own = population.get(member).point();
    double[] leader =
        population
            .get(random.nextInt(Math.max(2, (int) Math.round(size * 0.2 * (1 - share() / 2)))))
            .point();
    int first = member;
    while (first == member) {
      first = random.nextInt(size);
    }
    int second = member;
    while (second == member || second == first) {
      second = random.nextInt(size + archive.size());
    }
    double[] plus = population.get(first).point();
    double[] minus = second < size ? population.get(second).point() : archive.get(second - size);
    int forced = random.nextInt(dimension);
    double[] trial = own.clone();
    for (int j = 0; j < dimension; j++) {
      if (j == forced || random.nextDouble() < crossover) {
        double value = own[j] + factor * (leader[j] - own[j] + plus[j] - minus[j]);
        trial[j] = value < 0 ? own[j] / 2 : value > FULL_TURN ? (own[j] + FULL_TURN) / 2 : value;
      }
    }
    return trial;
  }

  private static double lehmerMean(double[] values, double[] weights) {
    double sum = IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum();
    return sum == 0
        ? 0
        : IntStream.range(0, values.length)
                .mapToDouble(i -> weights[i] * values[i] * values[i])
                .sum()
            / sum;
  }

  private void shrink(UniformRandomProvider random) {
    population.sort(Comparator.comparingDouble(Scored::loss));
    int size = (int) Math.round(firstSize + (FEWEST_MEMBERS - firstSize) * share());
    population.subList(size, population.size()).clear();
    while (archive.size() > ARCHIVE_RATE * size) {
      Collections.swap(archive, random.nextInt(archive.size()), archive.size() - 1);
      archive.remove(archive.size() - 1);
    }
  }

  @Override
  public String phase() {
    return "ilshade";
  }

  @Override
  public int steps() {
    return generation;
  }

  /** The generations that the linear shrinking will take, near enough for a progress bar. */
  @Override
  public int maxSteps() {
    double expected =
        (double) budget
            * Math.log((double) firstSize / FEWEST_MEMBERS)
            / (firstSize - FEWEST_MEMBERS);
    return (int) Math.max(generation, Math.ceil(expected));
  }

  @Override
  public double[] best() {
    return population.get(0).point().clone();
  }

  @Override
  public double bestLoss() {
    return population.get(0).loss();
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeLong(used);
    for (int number : List.of(generation, slot, population.size(), archive.size())) {
      out.writeInt(number);
    }
    for (Scored member : population) {
      Doubles.write(out, member.point());
      out.writeDouble(member.loss());
    }
    for (double[] values :
        Stream.concat(archive.stream(), Stream.of(factors, crossovers)).toList()) {
      Doubles.write(out, values);
    }
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    used = in.readLong();
    generation = in.readInt();
    slot = in.readInt();
    int size = in.readInt();
    int archived = in.readInt();
    population.clear();
    while (population.size() < size) {
      population.add(new Scored(Doubles.read(in, new double[dimension]), in.readDouble()));
    }
    while (archive.size() < archived) {
      archive.add(Doubles.read(in, new double[dimension]));
    }
    Doubles.read(in, factors);
    Doubles.read(in, crossovers);
  }
}
