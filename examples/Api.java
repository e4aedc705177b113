import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.qorral.circuit.Angle;
import org.qorral.circuit.Axis;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Gate;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.client.RemoteCircuit;
import org.qorral.client.Vqpu;
import org.qorral.coordinator.Solver;
import org.qorral.coordinator.VqpuPool;
import org.qorral.node.NodeSettings;
import org.qorral.node.VqpuNode;
import org.qorral.pce.Problem;
import org.qorral.pce.io.ProblemFiles;
import org.qorral.pce.io.ReadOptions;
import org.qorral.pce.spec.Preset;
import org.qorral.pce.spec.RunSpec;
import org.qorral.worker.Solve;

/** The Java API, from one circuit to a whole solve. Run it from the project's root. */
final class Api {
  public static void main(String[] args) {
    try (VqpuNode node = VqpuNode.inProcess(NodeSettings.defaults())) {
      try (Vqpu vqpu = Vqpu.inProcess(node.id())) {
        runCircuit(vqpu);
      }
      try (VqpuPool pool = VqpuPool.of(List.of(Vqpu.inProcess(node.id())))) {
        solve(pool);
      }
    }
    // Without a pool of your own, one call starts the vQPUs, solves, and ends them.
    RunSpec best = RunSpec.builder().preset(Preset.BEST).seed(1).build();
    System.out.println("best: " + Solve.run(Path.of("examples/graph20.mc"), best).outcome().raw());
  }

  private static void runCircuit(Vqpu vqpu) {
    Circuit circuit =
        Circuit.builder(2).add(Gate.RY, Angle.ofParameter(0), 0).add(Gate.CX, 0, 1).build();
    RemoteCircuit remote = vqpu.register(circuit);
    Batch angles = Batch.of(new double[] {0.5}, new double[] {1.5});
    Measurement xx = new Measurement(Basis.of(Axis.X, 2), 0b11);
    double[] sines = remote.correlators(angles, List.of(xx), Sampling.EXACT);
    Map<String, Long> counts = remote.counts(new double[] {1.5}, Basis.Z, Sampling.of(1000, 42));
    System.out.println("<XX> = " + Arrays.toString(sines) + ", counts = " + counts);
  }

  private static void solve(VqpuPool pool) {
    Problem graph = ProblemFiles.read(Path.of("examples/graph20.mc"), ReadOptions.defaults()).problem();
    Solver solver = Solver.of(graph, RunSpec.builder().k(3).seed(1).build());
    System.out.println("raw: " + solver.solve(pool).outcome().raw());
  }
}
