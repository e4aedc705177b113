package org.qorral.simulator.internal.mps;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.qorral.circuit.Measurement;
import org.qorral.simulator.internal.sampling.Binomial;

/**
 * Reads Z strings and outcomes from a matrix product state whose centre is its first site. A prefix
 * that several strings share is contracted once.
 */
final class MpsReadout {
  private final List<List<ZMatrixRMaj>> slices;
  private final Runnable checkpoint;

  /** {@code checkpoint} runs often, and may throw to give up. */
  MpsReadout(List<SiteTensor> sites, Runnable checkpoint) {
    slices = sites.stream().map(site -> List.of(site.slice(0), site.slice(1))).toList();
    this.checkpoint = checkpoint;
  }

  void correlators(Measurement measurement, double[] result, int at) {
    contract(
        0,
        CommonOps_ZDRM.identity(1),
        IntStream.range(0, measurement.size()).toArray(),
        measurement,
        result,
        at);
  }

  private void contract(
      int qubit,
      ZMatrixRMaj before,
      int[] strings,
      Measurement measurement,
      double[] result,
      int at) {
    checkpoint.run();
    double trace = IntStream.range(0, before.numRows).mapToDouble(i -> before.getReal(i, i)).sum();
    IntStream.of(strings)
        .filter(s -> measurement.mask(s) >>> qubit == 0)
        .forEach(s -> result[at + s] = trace);
    int[] open = IntStream.of(strings).filter(s -> measurement.mask(s) >>> qubit != 0).toArray();
    if (open.length == 0) {
      return;
    }
    List<ZMatrixRMaj> parts =
        slices.get(qubit).stream()
            .map(
                slice ->
                    SiteTensor.times(SiteTensor.dagger(slice), SiteTensor.times(before, slice)))
            .toList();
    for (int bit : new int[] {0, 1}) {
      ZMatrixRMaj next = parts.get(0).copy();
      Arrays.setAll(next.data, i -> next.data[i] + (1 - 2 * bit) * parts.get(1).data[i]);
      contract(
          qubit + 1,
          next,
          IntStream.of(open).filter(s -> (measurement.mask(s) >>> qubit & 1) == bit).toArray(),
          measurement,
          result,
          at);
    }
  }

  /**
   * Samples qubit by qubit: shots that agree on the earlier qubits are split by one binomial draw.
   */
  SortedMap<Long, Long> counts(long shots, UniformRandomProvider random) {
    SortedMap<Long, Long> counts = new TreeMap<>();
    divide(0, 0, CommonOps_ZDRM.identity(1), shots, random, counts);
    return counts;
  }

  private void divide(
      int qubit,
      long outcome,
      ZMatrixRMaj past,
      long shots,
      UniformRandomProvider random,
      Map<Long, Long> counts) {
    if (shots == 0) {
      return;
    }
    if (qubit == slices.size()) {
      checkpoint.run();
      counts.put(outcome, shots);
      return;
    }
    ZMatrixRMaj zero = SiteTensor.times(past, slices.get(qubit).get(0));
    ZMatrixRMaj one = SiteTensor.times(past, slices.get(qubit).get(1));
    double weight = ColumnSpace.squaredNorm(one.data);
    long ones =
        Binomial.draw(random, shots, weight / (weight + ColumnSpace.squaredNorm(zero.data)));
    divide(qubit + 1, outcome, zero, shots - ones, random, counts);
    divide(qubit + 1, outcome | 1L << qubit, one, ones, random, counts);
  }
}
