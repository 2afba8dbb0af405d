// A libFuzzer target that holds a C parser to pidflo's reading of every input.

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <pidflo/fuzz.hpp>

#include "civic_option.h"

namespace {

constexpr auto format = pidflo::Format::dhcp6;

/// What the parser read, in the JSON model. Nothing if its values make no location.
std::optional<std::string> to_json(const CivicOption& option) {
  const auto text = [&](int type) {
    return std::string(std::string_view(option.values[type].text, option.values[type].length));
  };
  pidflo::Document document;
  pidflo::Location& location = document.locations.emplace_back();
  location.what = option.what;
  pidflo::CivicAddress& address = location.baseline.civic.emplace_back();
  address.country.assign(option.country, 2);
  address.lang = text(0);
  for (int type = 1; type <= civic_last_type; ++type) {
    if (option.values[type].length > 0)
      address.set(static_cast<pidflo::CaType>(type), {text(type), ""});
  }
  return pidflo::Codec().write(pidflo::Format::json, document).value;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static pidflo::fuzz::Oracle oracle(format, pidflo::Format::json);

  CivicOption option{};
  const CivicStatus status = parse_civic_option(data, size, &option);
  if (status == civic_unsupported) return 0;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  if (const auto why =
          oracle.objection(input, status == civic_ok ? to_json(option) : std::nullopt)) {
    std::cerr << *why << '\n';
    std::abort();
  }
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  // Starting afresh from a seed now and then saves writing the seeds to a corpus folder.
  static const std::vector<std::string> seeds = pidflo::fuzz::seeds(format);
  if (seed % 8 == 0) {
    const std::string& fresh = seeds[seed / 8 % seeds.size()];
    size = std::min(fresh.size(), max_size);
    std::copy_n(fresh.begin(), size, data);
  }
  return pidflo::fuzz::mutate(format, data, size, max_size, seed);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  return pidflo::fuzz::cross_over(format, data, size, donor, donor_size, out, max_size, seed);
}
