#include "meaning/canonical.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "formats.hpp"
#include "model/location.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::meaning {
namespace {

bool has_envelope(Format format) { return descriptor_of(format).carries.envelope; }

// RFC 4776 §3.4 names the defaults: the language i-default and the script Latn.
std::string canonical_language(std::string_view tag) {
  constexpr std::string_view latin = "-latn-";
  std::string subtags = lower_case(tag) + '-';
  for (auto at = subtags.find(latin); at != std::string::npos; at = subtags.find(latin, at)) {
    subtags.erase(at, latin.size() - 1);
  }
  subtags.pop_back();
  return subtags == "i-default" ? "" : subtags;
}

LocalText canonical_text(const LocalText& text, std::string_view enclosing_language = {}) {
  std::string value = collapse(text.value);
  if (value.empty()) return {};
  return {std::move(value), canonical_language(text.lang.empty() ? enclosing_language : text.lang)};
}

void sort_elements(CivicAddress& address) {
  std::ranges::sort(address.fields, {},
                    [](const CivicField& field) { return std::tie(field.type, field.text.value); });
  std::ranges::sort(address.extensions, {}, [](const CivicExtension& extension) {
    return std::tie(extension.namespace_uri, extension.name, extension.text.value);
  });
}

/// Appends the elements of one language, as further addresses where a type repeats.
void append_split(std::vector<CivicAddress>& addresses, const std::string& lang,
                  CivicAddress merged) {
  sort_elements(merged);
  const std::size_t first = addresses.size();
  addresses.push_back({.lang = lang, .extensions = std::move(merged.extensions)});
  for (CivicField& field : merged.fields) {
    std::size_t row = first;
    while (row < addresses.size() && addresses[row].find(field.type) != nullptr) ++row;
    if (row == addresses.size()) addresses.push_back({.lang = lang});
    addresses[row].fields.push_back(std::move(field));
  }
}

/// One address for each language, in order of language. The country and the place type belong to no
/// language (RFC 5139 §3.5). The country goes in the first address. A binary format cannot give an
/// element twice in a language.
std::vector<CivicAddress> canonical_addresses(const std::vector<CivicAddress>& addresses,
                                              Format target) {
  std::map<std::string, CivicAddress> by_language;
  std::set<std::string> countries;
  for (const CivicAddress& address : addresses) {
    if (!address.country.empty()) countries.insert(address.country);
    for (const CivicField& field : address.fields) {
      const auto [value, lang] = canonical_text(field.text, address.lang);
      if (value.empty()) continue;
      const bool is_neutral = field.type == CaType::plc;
      const CivicField plain{field.type, {value}};
      std::vector<CivicField>& fields = by_language[is_neutral ? "" : lang].fields;
      const bool counts_once = is_neutral || is_binary(target);
      if (!counts_once || std::ranges::count(fields, plain) == 0) fields.push_back(plain);
    }
    for (const CivicExtension& extension : address.extensions) {
      const auto [value, lang] = canonical_text(extension.text, address.lang);
      if (value.empty()) continue;
      by_language[lang].extensions.push_back({extension.namespace_uri, extension.name, {value}});
    }
  }
  std::vector<CivicAddress> result;
  for (auto& [lang, merged] : by_language) append_split(result, lang, std::move(merged));
  result.resize(std::max(result.size(), countries.size()));
  for (std::size_t row = 0; const std::string& country : countries) result[row++].country = country;
  return result;
}

void make_canonical(Place& place, Format target) {
  place.civic = canonical_addresses(place.civic, target);
  place.foreign_xml.clear();
  place.unknown_tlvs.clear();
  if (place.shapes.empty() || place.civic.empty()) place.civic_first = false;
  if (place.shapes.empty()) place.datum = Datum::wgs84;
  if (target == Format::xml && place.datum == Datum::nad83_mllw) place.datum = Datum::nad83_navd88;
  if (place.dynamic) place.dynamic->foreign_xml.clear();
  if (place.dynamic == Dynamic{}) place.dynamic.reset();
  // RFC 7459 §4.1: without a stated confidence, it is 95%.
  if (!has_envelope(target) || place.confidence == Confidence{95.0}) place.confidence.reset();
}

void make_canonical(Map& map) {
  map.url = collapse(map.url);
  map.media_type = lower_case(collapse(map.media_type));
  if (map.media_type.empty()) map.media_type = default_media_type;
  if (map.offset.empty()) map.offset = {0.0};
  if (!map.orientation) map.orientation = 0.0;
}

Holder canonical_holder(const Holder& holder) {
  return {holder.kind, holder.id, collapse(holder.device_id), holder.timestamp};
}

UsageRules canonical_rules(UsageRules rules) {
  if (rules.retransmission_allowed == false) rules.retransmission_allowed.reset();
  rules.external_ruleset = collapse(rules.external_ruleset);
  rules.note_well = canonical_text(rules.note_well);
  rules.foreign_xml.clear();
  return rules;
}

void make_canonical(Location& location, Format target) {
  make_canonical(location.baseline, target);
  for (RelativeLocation& relative : location.relative) {
    make_canonical(relative.reference, target);
    if (relative.map) make_canonical(*relative.map);
    relative.foreign_xml.clear();
    relative.unknown_tlvs.clear();
  }
  const Carried& carried = descriptor_of(target).carries;
  location.holder = carried.envelope ? canonical_holder(location.holder) : Holder{};
  location.usage_rules = carried.envelope ? canonical_rules(location.usage_rules) : UsageRules{};
  location.method = carried.envelope ? canonical_text(location.method) : LocalText{};
  location.provided_by.clear();
  location.foreign_xml.clear();
  location.lci.reset();
  if (!carried.what) location.what.reset();
  if (!carried.elin) location.elin.clear();
  if (!carried.centerpoint) location.centerpoint.reset();
  if (!carried.valid_for) location.valid_for.reset();
}

void make_canonical(Document& document, Format target) {
  document = {has_envelope(target) ? collapse(document.entity) : "", std::move(document.locations)};
  for (Location& location : document.locations) make_canonical(location, target);
  std::erase_if(document.locations, [](const Location& location) {
    return !names_a_place(location) && !location.baseline.dynamic;
  });
}

// XML puts tuples first (RFC 3863 §4.4), and rule 8 looks at the order only within one kind.
void sort_by_holder(Document& document) {
  std::multimap<Holder::Kind, Location> sorted;
  for (Location& location : document.locations) {
    const Holder::Kind kind = std::max(location.holder.kind, Holder::Kind::tuple);
    sorted.emplace(kind, std::move(location));
  }
  document.locations.clear();
  for (auto& [kind, location] : sorted) document.locations.push_back(std::move(location));
}

template <class T>
void ignore_unless_expected(const T& expected, T& actual) {
  if (expected == T{}) actual = T{};
}

void respell_same_instant(const std::string& expected, std::string& actual) {
  const auto instant = parse_date_time(expected);
  if (instant && instant == parse_date_time(actual)) actual = expected;
}

// RFC 7035 §4.11.2: the first value stands in for those that are missing.
void fill_axes(std::vector<Number>& expected, std::vector<Number>& actual) {
  if (expected.empty() || actual.empty()) return;
  const std::size_t axes = std::max(expected.size(), actual.size());
  expected.resize(axes, Number(expected.front()));
  actual.resize(axes, Number(actual.front()));
}

void align(Location& expected, Location& actual) {
  for (std::size_t i = 0; i < std::min(expected.relative.size(), actual.relative.size()); ++i) {
    std::optional<Map>& wanted = expected.relative[i].map;
    std::optional<Map>& found = actual.relative[i].map;
    if (!wanted || !found) continue;
    fill_axes(wanted->offset, found->offset);
    fill_axes(wanted->scale, found->scale);
  }
  ignore_unless_expected(expected.holder.kind, actual.holder.kind);
  ignore_unless_expected(expected.holder.id, actual.holder.id);
  ignore_unless_expected(expected.holder.device_id, actual.holder.device_id);
  ignore_unless_expected(expected.holder.timestamp, actual.holder.timestamp);
  ignore_unless_expected(expected.what, actual.what);
  respell_same_instant(expected.holder.timestamp, actual.holder.timestamp);
  respell_same_instant(expected.usage_rules.retention_expiry, actual.usage_rules.retention_expiry);
}

}  // namespace

void make_canonical(Document& expected, Document& actual, Format target) {
  if (!has_envelope(target) && expected.locations.size() > 1) {
    expected.locations = {*expected.preferred_location()};
  }
  make_canonical(expected, target);
  make_canonical(actual, target);

  const auto states_holder = [](const Location& location) {
    return location.holder.kind != Holder::Kind::unspecified;
  };
  if (target == Format::xml && std::ranges::any_of(expected.locations, states_holder)) {
    sort_by_holder(expected);
    sort_by_holder(actual);
  }
  ignore_unless_expected(expected.entity, actual.entity);
  for (std::size_t i = 0; i < std::min(expected.locations.size(), actual.locations.size()); ++i) {
    align(expected.locations[i], actual.locations[i]);
  }
}

}  // namespace pidflo::meaning
