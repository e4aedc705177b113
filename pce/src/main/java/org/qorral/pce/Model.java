package org.qorral.pce;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.concurrent.Futures;
import org.qorral.pce.internal.ShapedLoss;
import org.qorral.pce.internal.Shaping;

/**
 * A problem with its encoding, circuit and loss: all that turns angles into a number. Immutable.
 */
public final class Model {

  private final Problem problem;
  private final Encoding encoding;
  private final Ansatz ansatz;
  private final int layers;
  private final Circuit circuit;
  private final LossSettings lossSettings;
  private final Loss loss;
  private final ShapedLoss shaped;

  public Model(
      Problem problem, Encoding encoding, Ansatz ansatz, int layers, LossSettings lossSettings) {
    if (encoding.variables() != problem.variables()) {
      throw new InvalidInputException(
          "the encoding has "
              + encoding.variables()
              + " variables, and the problem "
              + problem.variables());
    }
    this.problem = problem;
    this.encoding = encoding;
    this.ansatz = ansatz;
    this.layers = layers;
    this.lossSettings = lossSettings;
    circuit = ansatz.circuit(encoding.qubits(), layers);
    loss = problem.loss(lossSettings.penalties());
    shaped =
        new ShapedLoss(encoding, loss, lossSettings.beta(), Shaping.plain(lossSettings.alpha()));
  }

  /** The paper's choices at compression order {@code k}. */
  public static Model of(Problem problem, int k) {
    Encoding encoding = Encoding.of(problem.variables(), k);
    return new Model(
        problem,
        encoding,
        Ansatz.RING,
        encoding.defaultLayers(),
        problem.defaultLossSettings(k, encoding.qubits()));
  }

  public Problem problem() {
    return problem;
  }

  public Encoding encoding() {
    return encoding;
  }

  public Ansatz ansatz() {
    return ansatz;
  }

  public int layers() {
    return layers;
  }

  public Circuit circuit() {
    return circuit;
  }

  public LossSettings lossSettings() {
    return lossSettings;
  }

  /** The problem's loss with these penalties, before tanh and the regulariser. */
  public Loss loss() {
    return loss;
  }

  /** The loss of each member, from correlators in the order of the encoding's measurements. */
  public double[] losses(double[] correlators, int members) {
    return shaped.values(correlators, members);
  }

  /**
   * Measures one parameter vector, as evaluation number 0 of {@code seed}. Searches count from 1.
   */
  public Evaluation evaluate(Estimator estimator, double[] parameters, long seed) {
    if (parameters.length != circuit.parameters()) {
      throw new InvalidInputException(
          "the circuit has " + circuit.parameters() + " parameters, not " + parameters.length);
    }
    return evaluation(correlators(estimator, Batch.of(parameters), seed));
  }

  /** One member's evaluation, from its correlators in the order of the encoding's measurements. */
  public Evaluation evaluation(double[] correlators) {
    List<Double> inOrder =
        IntStream.range(0, encoding.variables())
            .mapToObj(v -> correlators[encoding.position(v)])
            .toList();
    return new Evaluation(inOrder, losses(correlators, 1)[0]);
  }

  /**
   * The variables, from 0, that no choice of angles can move. A correlator is a trigonometric
   * polynomial, so one that is equal at random points is constant.
   *
   * @param ideal exact and free of noise
   */
  public List<Integer> frozenVariables(Estimator ideal) {
    int points = 4;
    int variables = encoding.variables();
    double[] angles =
        RandomStreams.of(0).doubles((long) points * circuit.parameters(), 0, 2 * Math.PI).toArray();
    double[] correlators = correlators(ideal, Batch.wrap(angles, points, circuit.parameters()), 0);
    IntPredicate constant =
        at ->
            IntStream.range(1, points)
                .allMatch(
                    p ->
                        Math.abs(correlators[p * variables + at] - correlators[at])
                            < Encoding.ZERO);
    return IntStream.range(0, variables)
        .filter(v -> constant.test(encoding.position(v)))
        .boxed()
        .toList();
  }

  /**
   * Measures a batch, as evaluations number 0 and up, in the order of the encoding's measurements.
   */
  public double[] correlators(Estimator estimator, Batch batch, long seed) {
    int variables = encoding.variables();
    double[] all = new double[batch.size() * variables];
    Futures.await(
        estimator.estimate(
            batch,
            seed,
            0,
            (first, members, values) ->
                System.arraycopy(values, 0, all, first * variables, members * variables)));
    return all;
  }
}
