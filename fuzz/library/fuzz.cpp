#include "pidflo/fuzz.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "../kit/buffer.hpp"
#include "fuzzing/oracle.hpp"
#include "mutators/mutate.hpp"
#include "suite/suite.hpp"

namespace pidflo::fuzz {
namespace {

const conformance::Suite& built_in_suite() {
  static const conformance::Suite suite = conformance::Suite::built_in();
  return suite;
}

}  // namespace

std::size_t mutate(Format format, std::uint8_t* data, std::size_t size, std::size_t max_size,
                   unsigned seed) {
  Random random(seed);
  return copy_out(mutate_input(format, as_text(data, size), random), data, max_size);
}

std::size_t cross_over(Format format, const std::uint8_t* data, std::size_t size,
                       const std::uint8_t* donor, std::size_t donor_size, std::uint8_t* out,
                       std::size_t max_size, unsigned seed) {
  Random random(seed);
  return copy_out(graft(format, as_text(data, size), as_text(donor, donor_size), random), out,
                  max_size);
}

std::vector<std::string> seeds(Format format) {
  std::set<std::string> inputs;
  const std::string from_format = fmt::format("*:{}:*", name(format));
  for (const conformance::Case* test : built_in_suite().select({.filters = {from_format}})) {
    inputs.insert(test->input());
  }
  return {inputs.begin(), inputs.end()};
}

struct Oracle::State {
  conformance::FuzzOracle oracle;
};

Oracle::Oracle(Format from, Format to) {
  const conformance::Conversion conversion{from, to};
  if (std::ranges::count(conformance::format_conversions(), conversion) == 0) {
    throw std::invalid_argument(fmt::format("no case converts {} to {}", name(from), name(to)));
  }
  const auto cases = built_in_suite().select({.filters = {case_id("*", conversion)}});
  state_ = std::make_unique<State>(State{conformance::FuzzOracle(cases)});
}

Oracle::Oracle(Oracle&&) noexcept = default;
Oracle& Oracle::operator=(Oracle&&) noexcept = default;
Oracle::~Oracle() = default;

std::optional<std::string> Oracle::objection(std::string_view input,
                                             const std::optional<std::string>& output) {
  using conformance::Answer;
  const std::optional<conformance::Vector> vector = state_->oracle.vector_for(input);
  if (!vector) return std::nullopt;
  const Answer answer{.kind = output ? Answer::Kind::output : Answer::Kind::rejected,
                      .text = output.value_or("there is no output"),
                      .time = static_cast<double>(std::time(nullptr))};
  const conformance::Judgement judgement = state_->oracle.judge(*vector, answer);
  if (!is_fault(judgement.outcome)) return std::nullopt;

  std::string text = judgement.reason;
  for (const meaning::Difference& difference : judgement.differences) {
    text += fmt::format("\n  {}: expected {}, got {}", difference.path, difference.expected,
                        difference.actual);
  }
  return text;
}

}  // namespace pidflo::fuzz
