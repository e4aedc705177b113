// What both kernels share: the layout of a launch, and the read-out.
//
// A block evaluates one member. Its threads share out every loop, so any number of them gives the same
// bits. A function that writes what other threads will read ends with a barrier.

typedef long long Word;
typedef unsigned long long Bits;

extern __shared__ double shared[];

// The beginning of the kernel's memory, as CudaProgram writes it; the circuit follows. A name that
// ends in _at counts words from here.
struct Job {
  Word qubits, wires, steps, width, parameters_at;
  Word measurements, measurements_at, shots, streams_at;
  Word answers, results_at, wants_counts;
  Word work_at, work_words, places[4];
};

struct Measurement {
  Word strings, strings_before, masks_at, ending_at;
};

struct Angle {
  Word parameter;
  double scale, offset;
};

#define SHARE(i, count) for (Word i = threadIdx.x; i < (count); i += blockDim.x)

template <typename T>
__device__ T* at(Job* job, Word offset) {
  return (T*)((Word*)job + offset);
}

__device__ double* area(Job* job, int which) {
  Word place = job->places[which];
  return place >= 0 ? shared + place
                    : at<double>(job, job->work_at + blockIdx.x * job->work_words - 1 - place);
}

__device__ double value_of(Job* job, const Angle& angle) {
  const double* parameters = at<double>(job, job->parameters_at + blockIdx.x * job->width);
  return angle.parameter < 0 ? angle.offset : angle.scale * parameters[angle.parameter] + angle.offset;
}

// Opens a gap of zero bits in an index.
__device__ Word with_gap(Word index, Word position, int bits = 1) {
  return (index >> position << (position + bits)) | (index & ((1LL << position) - 1));
}

__device__ void walsh_hadamard(double* values, Word bits) {
  for (Word bit = 0; bit < bits; bit++) {
    SHARE(i, 1LL << (bits - 1)) {
      double* low = values + with_gap(i, bit);
      double* high = low + (1LL << bit);
      double sum = *low + *high;
      *high = *low - *high;
      *low = sum;
    }
    __syncthreads();
  }
}

// SplitMix64 (Steele, Lea and Flood).
__device__ Bits next_bits(Bits& state) {
  Bits z = state += 0x9E3779B97F4A7C15ULL;
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9ULL;
  z = (z ^ z >> 27) * 0x94D049BB133111EBULL;
  return z ^ z >> 31;
}

__device__ double uniform(Bits& state) {
  return ((next_bits(state) >> 12) + 0.5) / 4503599627370496.0;
}

// What Stirling's formula at k + 1 leaves of log(k!).
__device__ double stirling_tail(double k) {
  if (k < 32) return lgamma(k + 1) - ((k + 0.5) * log(k + 1) - (k + 1) + 0.9189385332046728);
  double square = 1 / ((k + 1) * (k + 1));
  return (1.0 / 12 - (1.0 / 360 - square / 1260) * square) / (k + 1);
}

// For p up to a half, by the methods of Binomial.java.
__device__ double binomial(Bits& random, double n, double p) {
  if (n * p < 10) {
    double mass = exp(n * log1p(-p)), rest = uniform(random), k = 0;
    for (; rest >= mass && k < n && mass > 1e-18; k++) {
      rest -= mass;
      mass *= p / (1 - p) * (n - k) / (k + 1);
    }
    return k;
  }
  double deviation = sqrt(n * p * (1 - p)), mode = floor((n + 1) * p);
  double b = 1.15 + 2.53 * deviation, a = -0.0873 + 0.0248 * b + 0.01 * p;
  while (true) {
    double u = uniform(random) - 0.5, v = uniform(random), edge = 0.5 - fabs(u);
    double k = floor((2 * a / edge + b) * u + n * p + 0.5);
    if (k < 0 || k > n) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    double to_mode = (mode + 0.5) * log1p((mode - k) / (k + 1)) +
                     (n - mode + 0.5) * log1p((k - mode) / (n - k + 1)) +
                     (k - mode) * log(p * (n - k + 1) / ((1 - p) * (k + 1))) + stirling_tail(mode) +
                     stirling_tail(n - mode) - stirling_tail(k) - stirling_tail(n - k);
    if (log(v * (2.83 + 5.1 / b) * deviation / (a / (edge * edge) + b)) <= to_mode) return k;
  }
}

// Replaces weights by counts. Going up a binary tree, a node's left entry becomes its share of the
// weight and its right entry the sum; going down, a binomial divides the node's shots. The work does
// not grow with the shots, and every node has a random stream of its own.
__device__ void sample(Job* job, Word measurement, double* weights) {
  Word outcomes = 1LL << job->qubits;
  Bits stream = at<Bits>(job, job->streams_at)[blockIdx.x * job->measurements + measurement];
  for (Word half = 1; half < outcomes; half *= 2) {
    SHARE(node, outcomes / (2 * half)) {
      double* left = weights + (2 * node + 1) * half - 1;
      double own = fmax(left[0], 0.0), sum = own + fmax(left[half], 0.0);
      left[0] = sum > 0 ? own / sum : 0;
      left[half] = 2 * half == outcomes ? (double)job->shots : sum;
    }
    __syncthreads();
  }
  for (Word half = outcomes / 2; half > 0; half /= 2) {
    SHARE(node, outcomes / (2 * half)) {
      double* left = weights + (2 * node + 1) * half - 1;
      Bits seed = stream + (left - weights), random = next_bits(seed);
      double shots = left[half], share = left[0];
      left[0] = share <= 0.5 ? binomial(random, shots, share) : shots - binomial(random, shots, 1 - share);
      left[half] = shots - left[0];
    }
    __syncthreads();
  }
}

// From the weights of the outcomes to the signed sums of all strings, through shots if there are any.
__device__ void to_sums(Job* job, Word measurement, double* weights) {
  if (job->shots > 0) sample(job, measurement, weights);
  if (job->wants_counts) {
    SHARE(i, job->answers) at<double>(job, job->results_at)[i] = weights[i];
    __syncthreads();
  }
  walsh_hadamard(weights, job->qubits);
}

__device__ void report(Job* job, const Measurement& measurement, const double* sums) {
  double* results = at<double>(job, job->results_at + blockIdx.x * job->answers + measurement.strings_before);
  SHARE(i, measurement.strings) results[i] = sums[at<Word>(job, measurement.masks_at)[i]] / sums[0];
  __syncthreads();
}
