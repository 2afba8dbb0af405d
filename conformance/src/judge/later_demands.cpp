#include "judge/later_demands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "text/syntax.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;

/// RFC 5139 §3.5.1 puts the country of a payload into the address of each language.
std::vector<Difference> missing_country(const Document& actual) {
  for (const Location& location : actual.locations) {
    const auto& addresses = location.baseline.civic;
    const auto with = std::ranges::max_element(addresses, {}, &CivicAddress::country);
    for (std::size_t i = 0; i < addresses.size(); ++i) {
      if (addresses[i].country == with->country || addresses[i].lang == with->lang) continue;
      const json::Value country = with->country;
      return {meaning::difference_at(fmt::format("/locations/0/civic/{}/country", i), &country,
                                     nullptr)};
    }
  }
  return {};
}

/// Where a document gives no time, the only one that a product can know is the present.
std::vector<Difference> invented_timestamp(const Document& expected, const Document& actual) {
  constexpr double day = 86400;
  const std::chrono::duration<double> now = std::chrono::system_clock::now().time_since_epoch();
  auto given = std::ranges::count_if(
      expected.locations, [](const Location& each) { return !each.holder.timestamp.empty(); });
  for (std::size_t i = 0; i < actual.locations.size(); ++i) {
    const std::string& text = actual.locations[i].holder.timestamp;
    const auto time = parse_date_time(text);
    if (!time || std::abs(*time - now.count()) < day || given-- > 0) continue;
    const json::Value found = text;
    return {meaning::difference_at(fmt::format("/locations/{}/timestamp", i), nullptr, &found)};
  }
  return {};
}

}  // namespace

std::vector<Difference> later_differences(const Case& test, const Document& expected,
                                          const Document& actual) {
  const auto [from, to] = test.conversion;
  if (is_binary(from) && to == Format::xml) return missing_country(actual);
  const bool keeps_times = from == Format::xml && !is_binary(to) && test.judges_envelope() &&
                           test.vector->expect == Expect::accept;
  return keeps_times ? invented_timestamp(expected, actual) : std::vector<Difference>();
}

}  // namespace pidflo::conformance
