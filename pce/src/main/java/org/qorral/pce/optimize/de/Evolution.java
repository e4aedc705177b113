package org.qorral.pce.optimize.de;

import static org.qorral.pce.optimize.de.DifferentialEvolutionType.INIT;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.MUTATION;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.POPSIZE;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.RECOMBINATION;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.STRATEGY;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.TOL;
import static org.qorral.pce.optimize.de.DifferentialEvolutionType.UPDATING;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.qorral.circuit.Batch;
import org.qorral.circuit.RandomStreams;
import org.qorral.pce.internal.Doubles;
import org.qorral.pce.internal.PopulationLimit;
import org.qorral.pce.optimize.Objective;
import org.qorral.pce.optimize.Search;
import org.qorral.pce.optimize.Trials;
import org.qorral.pce.optimize.de.DifferentialEvolutionType.Init;
import org.qorral.pce.optimize.de.DifferentialEvolutionType.Updating;
import org.qorral.pce.spec.RunSpec;
import org.qorral.pce.spec.Settings;

/**
 * Differential evolution. Each generation has a random stream of its own, so none is ever saved.
 */
final class Evolution implements Search {
  private static final double FULL_TURN = 2 * Math.PI;
  private static final long STREAM = 0xDE;

  private final RunSpec settings;
  private final Objective objective;
  private final long seed;
  private final int dimension;
  private final int size;
  private final boolean fromBest;
  private final boolean exponential;
  private final int differences;
  private final double recombination;
  private final int[] donors;
  private final double[] population;
  private final double[] losses;
  private final Trials trials;
  private int best;

  /** Generations done; -1 until the first population has its losses. */
  private int generation = -1;

  Evolution(RunSpec settings, Objective objective, long seed, Optional<double[]> start) {
    this.settings = settings;
    this.objective = objective;
    this.seed = seed;
    recombination = settings.get(RECOMBINATION);
    String strategy = settings.get(STRATEGY).name();
    fromBest = strategy.startsWith("BEST");
    exponential = strategy.endsWith("EXP");
    differences = strategy.contains("2") ? 2 : 1;
    donors = new int[2 * differences + (fromBest ? 0 : 1)];
    dimension = objective.dimension();
    long members =
        Math.max(Math.max(5, donors.length + 1), (long) settings.get(POPSIZE) * dimension);
    boolean sparse =
        exponential && recombination < 0.99 && settings.get(UPDATING) == Updating.DEFERRED;
    PopulationLimit.require(members, dimension, sparse ? 1 : 5, "`layers` or `popsize`");
    size = (int) members;
    population = new double[size * dimension];
    trials = new Trials(Batch.wrap(population, size, dimension));
    losses = new double[size];
    Arrays.fill(losses, Double.POSITIVE_INFINITY);
    populate(RandomStreams.of(seed, STREAM));
    start.ifPresent(
        point -> System.arraycopy(Doubles.withinOneTurn(point), 0, population, 0, dimension));
  }

  private void populate(UniformRandomProvider random) {
    if (settings.get(INIT) == Init.RANDOM) {
      Arrays.setAll(population, i -> FULL_TURN * random.nextDouble());
      return;
    }
    // Each coordinate has one member in each of size equal strata, shuffled while it is filled.
    for (int j = 0; j < dimension; j++) {
      for (int stratum = 0; stratum < size; stratum++) {
        int member = random.nextInt(stratum + 1);
        population[stratum * dimension + j] = population[member * dimension + j];
        population[member * dimension + j] = FULL_TURN * (stratum + random.nextDouble()) / size;
      }
    }
  }

  @Override
  public Optional<String> finished() {
    if (generation > 0 && hasConverged()) {
      return Optional.of("converged");
    }
    return generation >= settings.get(Settings.STEPS)
        ? Optional.of("generations")
        : Optional.empty();
  }

  /** Never true with an infinite loss, whose deviation is NaN. */
  private boolean hasConverged() {
    double mean = 0;
    for (double loss : losses) {
      mean += loss / size;
    }
    double variance = 0;
    for (double loss : losses) {
      variance += (loss - mean) * (loss - mean) / size;
    }
    return Math.sqrt(variance) <= settings.get(TOL) * Math.abs(mean);
  }

  @Override
  public void step() {
    if (generation < 0) {
      IntStream.range(0, size).forEach(member -> trials.begin(member, 0));
      compete(0, size);
    } else {
      UniformRandomProvider random = RandomStreams.of(seed, STREAM, generation);
      List<Double> range = settings.get(MUTATION);
      double factor = range.get(0) + random.nextDouble() * (range.get(1) - range.get(0));
      if (settings.get(UPDATING) == Updating.DEFERRED) {
        for (int member = 0; member < size; member++) {
          mutate(member, factor, random);
        }
        compete(0, size);
      } else {
        oneByOne(factor, random);
      }
    }
    generation++;
  }

  private void oneByOne(double factor, UniformRandomProvider random) {
    double[] oldPopulation = population.clone();
    double[] oldLosses = losses.clone();
    int oldBest = best;
    try {
      for (int member = 0; member < size; member++) {
        mutate(member, factor, random);
        compete(member, 1);
      }
    } catch (RuntimeException e) {
      System.arraycopy(oldPopulation, 0, population, 0, population.length);
      System.arraycopy(oldLosses, 0, losses, 0, size);
      best = oldBest;
      throw e;
    }
  }

  private void mutate(int member, double factor, UniformRandomProvider random) {
    pickDonors(member, random);
    int forced = random.nextInt(dimension);
    trials.begin(member, forced);
    for (int i = 0, j = forced; i < dimension; i++, j = j + 1 == dimension ? 0 : j + 1) {
      if (i > 0 && random.nextDouble() >= recombination) {
        if (exponential) {
          return;
        }
        trials.append(population[member * dimension + j]);
        continue;
      }
      double value = population[(fromBest ? best : donors[2 * differences]) * dimension + j];
      for (int d = 0; d < differences; d++) {
        value +=
            factor
                * (population[donors[2 * d] * dimension + j]
                    - population[donors[2 * d + 1] * dimension + j]);
      }
      // SciPy draws a coordinate afresh when it leaves its bounds.
      trials.append(value < 0 || value > FULL_TURN ? FULL_TURN * random.nextDouble() : value);
    }
  }

  private void pickDonors(int member, UniformRandomProvider random) {
    for (int picked = 0; picked < donors.length; ) {
      int candidate = random.nextInt(size);
      boolean fresh = candidate != member;
      for (int i = 0; i < picked; i++) {
        fresh &= donors[i] != candidate;
      }
      if (fresh) {
        donors[picked++] = candidate;
      }
    }
  }

  /** Evaluates the trials of these members. A trial replaces its parent unless it is worse. */
  private void compete(int first, int count) {
    double[] values;
    try {
      values = objective.values(trials);
    } catch (RuntimeException e) {
      trials.select(member -> false);
      throw e;
    }
    trials.select(member -> values[member - first] <= losses[member]);
    for (int member = first; member < first + count; member++) {
      losses[member] = Math.min(losses[member], values[member - first]);
    }
    for (int member = first; member < first + count; member++) {
      best = losses[member] < losses[best] ? member : best;
    }
  }

  @Override
  public String phase() {
    return "de";
  }

  @Override
  public int steps() {
    return Math.max(0, generation);
  }

  @Override
  public int maxSteps() {
    return settings.get(Settings.STEPS);
  }

  @Override
  public double[] best() {
    return Batch.wrap(population, size, dimension).member(best);
  }

  @Override
  public double bestLoss() {
    return losses[best];
  }

  @Override
  public void save(DataOutputStream out) throws IOException {
    out.writeInt(generation);
    out.writeInt(best);
    Doubles.write(out, losses);
    Doubles.write(out, population);
  }

  @Override
  public void restore(DataInputStream in) throws IOException {
    generation = in.readInt();
    best = in.readInt();
    Doubles.read(in, losses);
    Doubles.read(in, population);
  }
}
