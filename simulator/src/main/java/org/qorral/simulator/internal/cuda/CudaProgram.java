package org.qorral.simulator.internal.cuda;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.qorral.circuit.Basis;
import org.qorral.circuit.Batch;
import org.qorral.circuit.Circuit;
import org.qorral.circuit.Compilation;
import org.qorral.circuit.InvalidInputException;
import org.qorral.circuit.Measurement;
import org.qorral.circuit.Method;
import org.qorral.circuit.RandomStreams;
import org.qorral.circuit.Sampling;
import org.qorral.circuit.io.Units;
import org.qorral.simulator.internal.kernels.ThreadTeam;
import org.qorral.simulator.internal.method.Executable;
import org.qorral.simulator.internal.method.RequestChecks;
import org.qorral.simulator.internal.noise.density.DensityProgram;
import org.qorral.simulator.internal.sampling.ShotSampler;

/** A batch in one launch, with a block per member, or in as few as the device's memory allows. */
public final class CudaProgram implements Executable {
  /** The size in words of the kernels' {@code Job} struct. */
  private static final int HEADER = 18;

  /**
   * The share of free memory that a launch may take. The rest is for the driver and other
   * processes.
   */
  private static final double MEMORY_SHARE = 0.8;

  private static final int WARP = 32;

  /**
   * 23 qubits, or 12 with noise. Beyond, a single block would take minutes in a launch that cannot
   * be stopped.
   */
  private static final long LARGEST_STATE_WORDS = 1 << 24;

  private final CudaDriver driver;
  private final Circuit circuit;
  private final CudaCircuit code;

  private final Executable onCpu;

  /**
   * Moves a state vector or a density matrix to the GPU, except for its gradients. Any other
   * program, or one that is too large, stays on the CPU.
   */
  public static Executable offload(CudaDriver driver, Circuit circuit, Executable onCpu) {
    CudaCircuit code;
    if (onCpu instanceof DensityProgram density) {
      code = CudaCircuit.density(density.circuit());
    } else if (onCpu.compilation().method() == Method.STATEVECTOR) {
      code = CudaCircuit.ideal(circuit);
    } else {
      return onCpu;
    }
    return code.areas()[0] <= LARGEST_STATE_WORDS
        ? new CudaProgram(driver, circuit, code, onCpu)
        : onCpu;
  }

  private CudaProgram(CudaDriver driver, Circuit circuit, CudaCircuit code, Executable onCpu) {
    this.driver = driver;
    this.circuit = circuit;
    this.code = code;
    this.onCpu = onCpu;
  }

  @Override
  public Compilation compilation() {
    return onCpu.compilation();
  }

  @Override
  public double[] correlators(
      Batch batch, List<Measurement> measurements, Sampling sampling, ThreadTeam workers) {
    double[] result = RequestChecks.resultFor(circuit, batch, measurements);
    int strings = Measurement.totalSize(measurements);
    for (int first = 0; first < batch.size() && strings > 0; ) {
      workers.checkCancelled();
      double[] values =
          launch(
              batch.slice(first, batch.size() - first),
              measurements,
              sampling.skip(first),
              strings,
              false);
      System.arraycopy(values, 0, result, first * strings, values.length);
      first += values.length / strings;
    }
    return result;
  }

  @Override
  public double[] gradients(
      Batch batch, List<Measurement> measurements, Batch weights, ThreadTeam workers) {
    return onCpu.gradients(batch, measurements, weights, workers);
  }

  @Override
  public SortedMap<Long, Long> counts(
      double[] parameters, Basis basis, Sampling sampling, ThreadTeam workers) {
    RequestChecks.checkCounts(circuit, parameters, basis, sampling);
    int outcomes = 1 << circuit.qubits();
    return ShotSampler.occurrences(
        launch(Batch.of(parameters), List.of(new Measurement(basis)), sampling, outcomes, true),
        0,
        1,
        outcomes);
  }

  /** Runs as many of the first members as fit, and returns {@code answers} numbers for each. */
  private double[] launch(
      Batch batch,
      List<Measurement> measurements,
      Sampling sampling,
      int answers,
      boolean wantsCounts) {
    DeviceBuffer image = new DeviceBuffer().add(new long[HEADER]).add(code.body());
    int table = addMeasurements(image, measurements);
    // An area in shared memory has its offset there, and one in the block's own global memory -1 -
    // offset.
    long[] places = new long[code.areas().length];
    long shared = 0;
    long global = 0;
    for (int i = 0; i < places.length; i++) {
      boolean fits = (shared + code.areas()[i]) * Long.BYTES <= driver.maxSharedBytes();
      places[i] = fits ? shared : -1 - global;
      shared += fits ? code.areas()[i] : 0;
      global += fits ? 0 : code.areas()[i];
    }
    long each = batch.width() + measurements.size() + (long) answers + global;
    synchronized (driver) {
      long room = (long) (MEMORY_SHARE * (double) driver.freeBytes()) / Long.BYTES - image.size();
      int members = (int) Math.min(batch.size(), room / each);
      if (members < 1) {
        throw new InvalidInputException(
            "one circuit takes "
                + Units.bytes((double) each * Long.BYTES)
                + " of the GPU, which has "
                + Units.bytes((double) driver.freeBytes())
                + " free; use `backend` cpu");
      }
      int parameters = image.size();
      int streams = image.addReals(batch.array(), batch.start(0), members * batch.width()).size();
      for (int i = 0; i < members * measurements.size(); i++) {
        image.add(
            RandomStreams.forShots(
                    sampling,
                    i / measurements.size(),
                    measurements.get(i % measurements.size()).basis())
                .next());
      }
      long results = image.size();
      long work = results + (long) members * answers;
      image.set(
          0,
          circuit.qubits(),
          code.wires(),
          code.steps(),
          batch.width(),
          parameters,
          measurements.size(),
          table,
          sampling.shots(),
          streams,
          answers,
          results,
          wantsCounts ? 1 : 0,
          work,
          global,
          places[0],
          places[1],
          places[2],
          places[3]);
      Optional<CudaDriver.Memory> granted = driver.allocate(work + members * global);
      if (granted.isEmpty() && members > 1) {
        // Another process has taken the room since it was measured.
        return launch(batch.slice(0, members / 2), measurements, sampling, answers, wantsCounts);
      }
      try (CudaDriver.Memory memory =
          granted.orElseThrow(
              () -> new InvalidInputException("the GPU's memory is taken; use `backend` cpu"))) {
        memory.write(image.toArray());
        memory.launch(
            code.kernel(),
            members,
            (int) Math.min(driver.maxThreads(), Math.max(WARP, code.areas()[0] / 8)),
            (int) shared * Long.BYTES);
        return memory.read(results, members * answers);
      }
    }
  }

  /** Returns where the table of the kernels' {@code Measurement} begins. */
  private int addMeasurements(DeviceBuffer image, List<Measurement> measurements) {
    DeviceBuffer table = new DeviceBuffer();
    int before = 0;
    for (Measurement measurement : measurements) {
      table.add(measurement.size(), before, image.size(), (long) image.size() + measurement.size());
      image
          .add(IntStream.range(0, measurement.size()).mapToLong(measurement::mask).toArray())
          .add(code.ending().apply(measurement.basis()));
      before += measurement.size();
    }
    int start = image.size();
    image.add(table.toArray());
    return start;
  }
}
