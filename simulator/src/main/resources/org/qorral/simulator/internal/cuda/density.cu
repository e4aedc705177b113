// Exact noise on 4^n Pauli coefficients, as DensityProgram.java. Areas: the coefficients, two that take
// turns in the read-out, and the member's 16 x 16 matrices.

// As Transfer.java writes it. Its factors follow it.
struct Transfer {
  Word first, second, factors;
  double start[256];
};

// An rz, followed by a matrix if it has one.
struct Factor {
  Word place;
  Angle angle;
  Word has_matrix;
};

struct Readout {
  double contrast, offset;
};

__device__ const Transfer* transfer_at(const Word* table, Word index) {
  return (const Transfer*)(table + table[index]);
}

__device__ void multiply(const double* matrix, double (&v)[16]) {
  double before[16];
  for (int i = 0; i < 16; i++) before[i] = v[i];
  for (int row = 0; row < 16; row++) {
    v[row] = 0;
    for (int i = 0; i < 16; i++) v[row] += matrix[16 * row + i] * before[i];
  }
}

// Turns one wire's X towards its Y. STEP is that wire's unit in a row number.
template <int STEP>
__device__ void turn_about_z(double (&v)[16], double cosine, double sine) {
  for (int other = 0; other < 4; other++) {
    int x = STEP + other * (5 - STEP);
    double before = v[x];
    v[x] = cosine * before - sine * v[x + STEP];
    v[x + STEP] = sine * before + cosine * v[x + STEP];
  }
}

// Multiplies out every transfer of a table, a column to a thread.
__device__ void build(Job* job, const Word* table, Word count, double* matrices) {
  SHARE(task, 16 * count) {
    const Transfer* transfer = transfer_at(table, task / 16);
    double v[16];
    for (int row = 0; row < 16; row++) v[row] = transfer->start[16 * row + task % 16];
    const Factor* factor = (const Factor*)(transfer + 1);
    for (Word i = 0; i < transfer->factors; i++) {
      double cosine, sine;
      sincos(value_of(job, factor->angle), &sine, &cosine);
      if (factor->place == 0) turn_about_z<1>(v, cosine, sine);
      if (factor->place == 1) turn_about_z<4>(v, cosine, sine);
      const double* matrix = (const double*)(factor + 1);
      if (factor->has_matrix) multiply(matrix, v);
      factor = (const Factor*)(matrix + 256 * factor->has_matrix);
    }
    for (int row = 0; row < 16; row++) matrices[256 * (task / 16) + 16 * row + task % 16] = v[row];
  }
  __syncthreads();
}

__device__ void apply(const Transfer* transfer, const double* matrix, double* state, Word wires) {
  Word a = 2 * transfer->first, b = 2 * transfer->second;
  SHARE(i, 1LL << (2 * wires - 4)) {
    double* base = state + with_gap(with_gap(i, a < b ? a : b, 2), a < b ? b : a, 2);
    double v[16];
    for (Word row = 0; row < 16; row++) v[row] = base[(row % 4 << a) + (row / 4 << b)];
    multiply(matrix, v);
    for (Word row = 0; row < 16; row++) base[(row % 4 << a) + (row / 4 << b)] = v[row];
  }
  __syncthreads();
}

// Turns the highest digit that is left into a bit: 0 for the identity, 1 for what the wire reads.
__device__ void reduce(const double* from, double* to, Word wire, Word done, const double* z_row,
                       Readout readout) {
  Word run = 1LL << 2 * wire;
  SHARE(i, run << done) {
    const double* digits = from + with_gap(i, 2 * wire, 2);
    double z = 0;
    for (int pauli = 0; pauli < 4; pauli++) z += z_row[pauli] * digits[pauli * run];
    to[with_gap(i, 2 * wire)] = digits[0];
    to[with_gap(i, 2 * wire) + run] = readout.contrast * z + readout.offset * digits[0];
  }
  __syncthreads();
}

__device__ void mitigate(double* sums, Word qubits, const Readout* readouts) {
  for (Word wire = 0; wire < qubits; wire++) {
    SHARE(i, 1LL << (qubits - 1)) {
      double* without = sums + with_gap(i, wire);
      double* with = without + (1LL << wire);
      *with = (*with - readouts[wire].offset * *without) / readouts[wire].contrast;
    }
    __syncthreads();
  }
}

extern "C" __global__ void density(Job* job) {
  const Word* transfers = (const Word*)(job + 1);
  double* state = area(job, 0);
  double* matrices = area(job, 3);
  // |0><0| has the digits I and Z alone, whose two bits are equal.
  SHARE(i, 1LL << 2 * job->wires) state[i] = ((i ^ i >> 1) & 0x5555555555555555LL) == 0 ? 1 : 0;
  build(job, transfers, job->steps, matrices);
  for (Word i = 0; i < job->steps; i++) {
    apply(transfer_at(transfers, i), matrices + 256 * i, state, job->wires);
  }

  for (Word m = 0; m < job->measurements; m++) {
    const Measurement measurement = at<Measurement>(job, job->measurements_at)[m];
    const Word* mitigation = at<Word>(job, measurement.ending_at);
    const Readout* readouts = (const Readout*)(mitigation + 1);
    build(job, (const Word*)(readouts + job->qubits), job->qubits, matrices);
    double* sums = state;
    for (Word done = 0; done < job->qubits; done++) {
      Word wire = job->qubits - 1 - done;
      reduce(sums, area(job, 1 + done % 2), wire, done, matrices + 256 * wire + 48, readouts[wire]);
      sums = area(job, 1 + done % 2);
    }
    if (job->shots > 0) {
      walsh_hadamard(sums, job->qubits);
      to_sums(job, m, sums);
    }
    if (*mitigation) mitigate(sums, job->qubits, readouts);
    report(job, measurement, sums);
  }
}
