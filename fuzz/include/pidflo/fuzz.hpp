#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

// For fuzzing your own parser or writer in its process: link pidflo::fuzz.

namespace pidflo::fuzz {

/// A body for `LLVMFuzzerCustomMutator`. Most edits keep lengths, tags and brackets consistent.
/// Returns the new size, which is at most `max_size`.
std::size_t mutate(Format format, std::uint8_t* data, std::size_t size, std::size_t max_size,
                   unsigned seed);

/// A body for `LLVMFuzzerCustomCrossOver`: the input with one subtree of the donor.
std::size_t cross_over(Format format, const std::uint8_t* data, std::size_t size,
                       const std::uint8_t* donor, std::size_t donor_size, std::uint8_t* out,
                       std::size_t max_size, unsigned seed);

/// The conformance suite's inputs in this format, valid and invalid.
std::vector<std::string> seeds(Format format);

/// Judges one conversion as `pidflo-conform fuzz` does. Keep one for many inputs, and use one for
/// each thread.
class Oracle {
 public:
  /// One of the formats is `json` or `xml`. Throws `std::invalid_argument` if the suite has no case
  /// for the conversion.
  Oracle(Format from, Format to);
  Oracle(Oracle&&) noexcept;
  Oracle& operator=(Oracle&&) noexcept;
  ~Oracle();

  /// Why this output is wrong for the input; give no output for a refusal. Nothing if the answer is
  /// right, or if the specifications leave it open.
  std::optional<std::string> objection(std::string_view input,
                                       const std::optional<std::string>& output);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pidflo::fuzz
