// Runs the CUDA kernels on the CPU, with a thread for each of a block's threads, a real barrier, and
// two blocks at a time. It reads launches from standard input: five words and the device's memory,
// which it writes back afterwards.
#include <atomic>
#include <barrier>
#include <cmath>
#include <cstdio>
#include <thread>
#include <vector>

struct Index {
  unsigned x;
};

thread_local Index threadIdx, blockIdx, blockDim;
thread_local std::barrier<>* block_barrier;

#define __global__
#define __device__
#define __shared__ thread_local
#define __syncthreads() block_barrier->arrive_and_wait()
// The kernels' declaration of their shared array then declares a pointer to the block's.
#define shared (*block_shared)
thread_local double shared[];

#include "kernels.cu"

static bool run_blocks(Job* job, const Word* launch, Word first) {
  const Word is_density = launch[0], blocks = launch[1], threads = launch[2], words = launch[3] / 8;
  // As much again after the end shows a write past it.
  std::vector<double> memory(2 * words + 64, NAN);
  std::barrier<> barrier(threads);
  {
    std::vector<std::jthread> team;
    for (unsigned thread = 0; thread < threads; thread++) {
      team.emplace_back([&, thread] {
        threadIdx.x = thread, blockDim.x = threads;
        block_barrier = &barrier, block_shared = (double(*)[])memory.data();
        for (blockIdx.x = first; blockIdx.x < blocks; blockIdx.x += 2) {
          SHARE(i, words) memory[i] = NAN;
          __syncthreads();
          is_density ? density(job) : ideal(job);
          __syncthreads();
        }
      });
    }
  }
  for (size_t i = words; i < memory.size(); i++) {
    if (!std::isnan(memory[i])) return false;
  }
  return true;
}

int main() {
  Word launch[5];
  while (fread(launch, sizeof launch, 1, stdin) == 1) {
    std::vector<double> memory(launch[4] + 64, NAN);
    if (fread(memory.data(), 8, launch[4], stdin) != (size_t)launch[4]) return 1;
    std::atomic<bool> sound = true;
    {
      std::jthread odd([&] { if (!run_blocks((Job*)memory.data(), launch, 1)) sound = false; });
      if (!run_blocks((Job*)memory.data(), launch, 0)) sound = false;
    }
    if (!sound || !std::isnan(memory[launch[4]])) return 2;
    fwrite(memory.data(), 8, launch[4], stdout);
    fflush(stdout);
  }
}
