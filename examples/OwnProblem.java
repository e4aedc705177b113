import java.util.List;
import java.util.stream.IntStream;
import org.qorral.pce.Loss;
import org.qorral.pce.LossSettings;
import org.qorral.pce.Problem;
import org.qorral.pce.Sense;
import org.qorral.pce.Solution;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.worker.Solve;

/** A problem of one's own: split numbers into two groups whose sums differ least. */
record OwnProblem(List<Integer> numbers) implements Problem, Loss {
  public static void main(String[] args) {
    Problem problem = new OwnProblem(List.of(31, 7, 18, 25, 4, 12, 40, 9, 22, 16));
    RunSpec spec = RunSpec.builder().preset(Preset.BEST).seed(1).build();
    System.out.println(Solve.run(problem, spec).outcome().raw());
  }

  /** The loss of relaxed spins. Without a gradient of its own, it gets finite differences. */
  @Override
  public double[] evaluate(double[][] spins, int members) {
    double[] losses = new double[members];
    for (int member = 0; member < members; member++) {
      double difference = 0;
      for (int i = 0; i < size(); i++) {
        difference += numbers.get(i) * spins[i][member];
        // Spins near zero would balance any numbers, so they pay for it.
        losses[member] -= 100 * spins[i][member] * spins[i][member];
      }
      losses[member] += difference * difference;
    }
    return losses;
  }

  @Override
  public Solution score(List<Integer> sides) {
    int difference = IntStream.range(0, size()).map(i -> numbers.get(i) * (2 * sides.get(i) - 1)).sum();
    return new Solution.Feasible(sides, Math.abs(difference));
  }

  @Override
  public Solution decode(boolean[] bits) {
    return score(IntStream.range(0, size()).mapToObj(i -> bits[i] ? 1 : 0).toList());
  }

  /** There is nothing to repair, and this example has no local search. */
  @Override
  public Solution refine(double[] activations) {
    return score(IntStream.range(0, size()).mapToObj(i -> activations[i] >= 0 ? 1 : 0).toList());
  }

  @Override
  public Loss loss(List<Double> penalties) {
    return this;
  }

  @Override
  public double regulariserScale() {
    return 0;
  }

  @Override
  public LossSettings defaultLossSettings(int k, int qubits) {
    return new LossSettings(1.5 * qubits, 0, List.of());
  }

  @Override
  public String kind() {
    return "partition";
  }

  @Override
  public int size() {
    return numbers.size();
  }

  @Override
  public int variables() {
    return size();
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }
}
