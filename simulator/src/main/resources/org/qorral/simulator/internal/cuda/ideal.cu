// The state vector. Areas: the state, the outcomes' weights, the state in another basis, and the sines
// and cosines of the member's angles.

struct Complex {
  double re, im;
};

// As Pass.java: the pair turns about the axis before this one, in the cycle X, Y, Z.
struct Pass {
  Word axis, first, second;
  Angle angles[3];
};

// cos - i sin P on four amplitudes, where P is the axis on each of the two qubits in MASK. The masks
// are constants, so that the amplitudes stay in registers.
template <int AXIS, int MASK>
__device__ void rotate(Complex (&v)[4], const double* cos_and_sin) {
  const Complex before[4] = {v[0], v[1], v[2], v[3]};
  for (int i = 0; i < 4; i++) {
    int from = AXIS == 2 ? i : i ^ MASK, set = from & MASK;
    double sine = AXIS != 0 && (set == 1 || set == 2) ? -cos_and_sin[1] : cos_and_sin[1];
    Complex turned = {before[from].im, -before[from].re};
    if (AXIS == 1) turned = MASK == 3 ? Complex{-turned.re, -turned.im} : before[from];
    v[i].re = cos_and_sin[0] * before[i].re + sine * turned.re;
    v[i].im = cos_and_sin[0] * before[i].im + sine * turned.im;
  }
}

template <int AXIS>
__device__ void apply(const Pass& pass, const double* turns, Complex* state, Word wires) {
  Word a = 1LL << pass.first, b = 1LL << pass.second;
  Word low = a < b ? pass.first : pass.second, high = a < b ? pass.second : pass.first;
  SHARE(i, 1LL << (wires - 2)) {
    Complex* base = state + with_gap(with_gap(i, low), high);
    Complex v[4] = {base[0], base[a], base[b], base[a + b]};
    rotate<(AXIS + 2) % 3, 3>(v, turns);
    rotate<AXIS, 1>(v, turns + 2);
    rotate<AXIS, 2>(v, turns + 4);
    base[0] = v[0], base[a] = v[1], base[b] = v[2], base[a + b] = v[3];
  }
  __syncthreads();
}

// Without the factors of sqrt(1/2), as every result is divided by the total.
__device__ void change_basis(const Complex* from, Complex* to, Word wires, Word qubit, bool is_y) {
  SHARE(i, 1LL << (wires - 1)) {
    Word low = with_gap(i, qubit), high = low + (1LL << qubit);
    Complex zero = from[low], one = is_y ? Complex{from[high].im, -from[high].re} : from[high];
    to[low] = Complex{zero.re + one.re, zero.im + one.im};
    to[high] = Complex{zero.re - one.re, zero.im - one.im};
  }
  __syncthreads();
}

extern "C" __global__ void ideal(Job* job) {
  const Pass* passes = (const Pass*)(job + 1);
  Complex* state = (Complex*)area(job, 0);
  double* weights = area(job, 1);
  double* turns = area(job, 3);
  SHARE(i, 1LL << job->wires) state[i] = Complex{i == 0 ? 1.0 : 0.0, 0};
  SHARE(i, 3 * job->steps) {
    sincos(value_of(job, passes[i / 3].angles[i % 3]) / 2, turns + 2 * i + 1, turns + 2 * i);
  }
  __syncthreads();

  for (Word i = 0; i < job->steps; i++) {
    if (passes[i].axis == 0) apply<0>(passes[i], turns + 6 * i, state, job->wires);
    if (passes[i].axis == 1) apply<1>(passes[i], turns + 6 * i, state, job->wires);
    if (passes[i].axis == 2) apply<2>(passes[i], turns + 6 * i, state, job->wires);
  }

  for (Word m = 0; m < job->measurements; m++) {
    const Measurement measurement = at<Measurement>(job, job->measurements_at)[m];
    const Word* x_and_y = at<Word>(job, measurement.ending_at);
    const Complex* seen = state;
    for (Word qubit = 0; qubit < job->qubits; qubit++) {
      if ((x_and_y[0] | x_and_y[1]) >> qubit & 1) {
        change_basis(seen, (Complex*)area(job, 2), job->wires, qubit, x_and_y[1] >> qubit & 1);
        seen = (Complex*)area(job, 2);
      }
    }
    SHARE(i, 1LL << job->qubits) weights[i] = seen[i].re * seen[i].re + seen[i].im * seen[i].im;
    __syncthreads();
    to_sums(job, m, weights);
    report(job, measurement, weights);
  }
}
