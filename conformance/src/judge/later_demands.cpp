#include "judge/later_demands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "text/strings.hpp"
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

/// Finds the first civic value or map URL with white space left to collapse.
void find_loose_text(const json::Value& value, const std::string& path,
                     std::vector<Difference>& found) {
  if (const auto* members = value.as<json::Object>()) {
    for (const auto& [key, member] : *members)
      find_loose_text(member, fmt::format("{}/{}", path, key), found);
  } else if (const auto* items = value.as<json::Array>()) {
    for (int i = 0; const json::Value& item : *items) {
      find_loose_text(item, fmt::format("{}/{}", path, i++), found);
    }
  } else if (const auto* text = value.as<std::string>()) {
    const bool is_token =
        (path.find("/civic/") < path.size() && path.find("/extensions/") > path.size() &&
         path.find("Xml") > path.size()) ||
        path.ends_with("/map/url");
    if (!is_token || !found.empty()) return;
    const json::Value collapsed = collapse(*text);
    if (*collapsed.as<std::string>() == *text) return;
    found.push_back(
        meaning::difference_at(path, &collapsed, &value, only(meaning::Slip::white_space)));
  }
}

/// RFC 5139 §3.6: the white space of XML is no part of a value. Our readers of the other formats
/// collapse it, so this looks at the output itself.
std::vector<Difference> white_space_kept(const Case& test, std::string_view output) {
  std::vector<Difference> found;
  if (test.conversion.to == Format::json) {
    Findings read_before;
    find_loose_text(json::parse(output, read_before).value_or(json::Value()), "", found);
    return found;
  }
  for (const std::string_view indentation : {"\n   ", "\r\n\t", "\n\t "}) {
    const auto has_it = [&](std::string_view bytes) {
      return bytes.find(indentation) < bytes.size();
    };
    if (!has_it(output) || std::ranges::any_of(test.encodings(), has_it)) continue;
    const json::Value wanted = "single blanks";
    const json::Value sent = indentation;
    return {
        meaning::difference_at("/locations/0", &wanted, &sent, only(meaning::Slip::white_space))};
  }
  return found;
}

}  // namespace

std::vector<Difference> later_differences(const Case& test, const Document& expected,
                                          const Document& actual, std::string_view output) {
  const auto [from, to] = test.conversion;
  if (is_binary(from) && to == Format::xml) return missing_country(actual);
  if (from != Format::xml || test.vector->expect != Expect::accept) return {};
  if (to != Format::xml) {
    if (auto differences = white_space_kept(test, output); !differences.empty()) return differences;
  }
  const bool keeps_times = !is_binary(to) && test.judges_envelope();
  return keeps_times ? invented_timestamp(expected, actual) : std::vector<Difference>();
}

}  // namespace pidflo::conformance
