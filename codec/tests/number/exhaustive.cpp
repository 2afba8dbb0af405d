// Takes every finite binary32 through print and parse, and compares 150 million decimals with
// strtof and strtod, on every CPU path. Compares the text of 100 million doubles with to_chars.

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <thread>
#include <vector>

#include "checks.hpp"
#include "decimals.hpp"
#include "number/cpu_paths.hpp"

namespace pidflo::testing {
namespace {

struct Batch {
  std::size_t size;
  std::optional<std::string> fault;
};

constexpr std::uint32_t floats_in_batch = 1 << 12;
constexpr std::uint32_t decimals_in_batch = 1000;

Batch check_floats(std::uint32_t batch) {
  std::vector<float> values;
  values.reserve(floats_in_batch);
  for (std::uint32_t i = 0; i < floats_in_batch; ++i) {
    const auto value = std::bit_cast<float>(batch * floats_in_batch + i);
    if (std::isfinite(value)) values.push_back(value);
  }
  return {values.size(), check_round_trip(values)};
}

Batch check_decimals(std::uint32_t batch) {
  const auto texts = random_decimals(batch, decimals_in_batch);
  return {texts.size(), check_parsing(texts)};
}

Batch check_long_decimals(std::uint32_t batch) {
  const auto texts = long_halfway_decimals(batch, decimals_in_batch);
  return {texts.size(), check_parsing(texts)};
}

Batch check_doubles(std::uint32_t batch) {
  const auto values = random_doubles(batch, decimals_in_batch);
  return {values.size(), check_printing(values)};
}

bool run_batches(std::string_view what, std::uint32_t batches, Batch (*check)(std::uint32_t)) {
  std::atomic<std::uint32_t> next = 0;
  std::atomic<std::uint64_t> checked = 0;
  std::atomic<bool> failed = false;
  const auto work = [&] {
    for (std::uint32_t index = next++; index < batches && !failed; index = next++) {
      const Batch batch = check(index);
      checked += batch.size;
      if (!batch.fault) continue;
      failed = true;
      fmt::print(stderr, "{}, batch {}: {}\n", what, index, *batch.fault);
    }
  };
  std::vector<std::thread> threads(std::max(1U, std::thread::hardware_concurrency()));
  for (std::thread& thread : threads) thread = std::thread(work);
  for (std::thread& thread : threads) thread.join();
  fmt::print("{} {}: {}\n", checked.load(), what, failed ? "FAILED" : "all correct");
  std::fflush(stdout);
  return !failed;
}

}  // namespace
}  // namespace pidflo::testing

int main() {
  using namespace pidflo::testing;
  for (const auto& path : pidflo::numeric::cpu_paths()) fmt::print("CPU path: {}\n", path.name);
  const bool decimals = run_batches("decimals", 100'000'000 / decimals_in_batch, check_decimals);
  const bool long_decimals =
      run_batches("long halfway decimals", 50'000'000 / decimals_in_batch, check_long_decimals);
  const bool doubles = run_batches("doubles", 100'000'000 / decimals_in_batch, check_doubles);
  const bool floats =
      run_batches("finite binary32 values", (1ULL << 32) / floats_in_batch, check_floats);
  return decimals && long_decimals && doubles && floats ? 0 : 1;
}
