package org.qorral.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.CompileOptions;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.device.Device;
import org.qorral.circuit.device.NoiseModel;
import org.qorral.simulator.internal.cuda.CudaCircuit;
import org.qorral.simulator.internal.cuda.Gpus;
import org.qorral.simulator.internal.cuda.Nvrtc;
import org.qorral.simulator.internal.kernels.Backend;

class CudaSimulatorTest extends SimulatorContract {
  private final ShimDriver gpu = new ShimDriver(1 << 26, 48 << 10, 2);
  private final Workers workers = Workers.sequential();

  @Override
  Simulator simulator() {
    return new CudaSimulator(gpu, new CpuSimulator(Backend.SCALAR));
  }

  @AfterEach
  void nothingStaysAllocated() {
    assertThat(gpu.takenBytes).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "1,false,false",
    "2,false,false",
    "9,false,false",
    "1,true,false",
    "4,true,false",
    "5,true,true"
  })
  void agreesWithTheCpuWhateverItsMemoryAndThreads(int qubits, boolean noisy, boolean mitigated) {
    Random random = new Random(qubits);
    Circuit circuit = RandomCircuits.general(random, qubits, 4 * qubits);
    Batch batch = RandomCircuits.batch(random, circuit, 3);
    List<Measurement> measurements = RandomCircuits.measurements(random, qubits);
    BiFunction<Simulator, Long, double[]> run =
        (simulator, shots) ->
            (noisy ? simulator.withNoise(NoiseModel.of(Device.sherbrooke())) : simulator)
                .compile(circuit, CompileOptions.defaults().withMitigation(mitigated), 1 << 30)
                .correlators(batch, measurements, Sampling.of(shots, 1), workers);
    double[] expected = run.apply(Simulator.scalar(), 0L);

    assertThat(run.apply(simulator(), 0L)).containsExactly(expected, within(1e-12));
    assertThat(gpu.launches).isOne();
    assertThat(run.apply(simulator(), 1_000_000L))
        .containsExactly(expected, within(6e-3))
        .isNotEqualTo(run.apply(simulator(), 0L))
        .isEqualTo(
            run.apply(
                new CudaSimulator(new ShimDriver(1 << 26, 0, 7), new CpuSimulator(Backend.SCALAR)),
                1_000_000L));
  }

  @Test
  void aBatchIsSplitToFitTheDevice() {
    Random random = new Random(1);
    Circuit circuit = RandomCircuits.general(random, 8, 10);
    Batch batch = RandomCircuits.batch(random, circuit, 9);
    Function<ShimDriver, double[]> run =
        driver ->
            new CudaSimulator(driver, new CpuSimulator(Backend.SCALAR))
                .compile(circuit)
                .correlators(
                    batch,
                    RandomCircuits.measurements(new Random(1), 8),
                    Sampling.of(50, 1),
                    workers);
    ShimDriver small = new ShimDriver(60_000, 0, 2);
    small.refusals = 1;

    assertThat(run.apply(small)).isEqualTo(run.apply(gpu));
    assertThat(small.launches).isBetween(2, 8);
    assertThatThrownBy(() -> run.apply(new ShimDriver(9000, 0, 2)))
        .hasMessageContaining("`backend` cpu");
  }

  @Test
  void theCheckPassesTheKernelsAndFailsAWrongDevice() {
    CudaSimulator.checked(simulator());
    assertThatThrownBy(
            () ->
                CudaSimulator.checked(
                    simulator().withNoise(NoiseModel.of(Device.sherbrooke()).withScale(0.01))))
        .hasMessageContaining("failed its check");
  }

  @Test
  void takesOnlyAGpuThatIsMeantForIt() {
    assertThat(Gpus.absence(Map.of(), true)).isEmpty();
    assertThat(Gpus.absence(Map.of("SLURM_JOB_ID", "1", "CUDA_VISIBLE_DEVICES", "2"), true))
        .isEmpty();
    assertThat(Gpus.absence(Map.of("SLURM_JOB_ID", "1"), true)).get().asString().contains("`gpus`");
    assertThat(Gpus.absence(Map.of("CUDA_VISIBLE_DEVICES", ""), true)).isPresent();
    assertThat(Gpus.absence(Map.of(), false)).isPresent();
  }

  /** 99 is newer than the compiler. */
  @ParameterizedTest
  @CsvSource({"80,ELF", "99,.entry"})
  void theRealCompilerTakesTheKernels(int capability, String mark) {
    assumeTrue(
        System.getenv().getOrDefault("LD_LIBRARY_PATH", "").contains("nvrtc"),
        "NVRTC from PyPI is not on LD_LIBRARY_PATH");
    assertThat(new String(Nvrtc.compile(capability), StandardCharsets.ISO_8859_1))
        .contains(mark, CudaCircuit.IDEAL, CudaCircuit.DENSITY);
  }
}
