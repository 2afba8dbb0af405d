#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>

namespace pidflo::fuzz {

/// SplitMix64. It costs nothing to seed, and unlike the standard distributions it gives the same
/// choices with every library, so a seed reproduces a run anywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
  }

  /// From 0 up to but without `bound`, which is positive.
  std::size_t below(std::size_t bound) { return next() % bound; }
  std::size_t from_to(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
  bool one_in(std::size_t count) { return below(count) == 0; }
  char byte() { return static_cast<char>(next()); }

  /// One of at least one.
  template <class Choices>
  auto& pick(Choices& choices) {
    return choices[below(std::size(choices))];
  }

 private:
  std::uint64_t state_;
};

}  // namespace pidflo::fuzz
