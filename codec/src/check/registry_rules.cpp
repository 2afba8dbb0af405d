#include "check/model_rules.hpp"
#include "iso_3166.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/registries.hpp"
#include "policy/registries.hpp"
#include "text/strings.hpp"

namespace pidflo::check {
namespace {

// The codes of the European Union for two countries, and the code of a country's language.
constexpr auto mistaken_countries = std::to_array<std::string_view>(
    {"UK", "GB", "EL", "GR", "DA", "DK", "JA", "JP", "KO", "KR", "ZH", "CN", "HE", "IL"});
constexpr policy::Registry countries{"ISO 3166-1", iso_codes_date, iso_countries,
                                     mistaken_countries};

void check_listed_values(const Place& place, Findings& findings) {
  // The address is repeated for each language, but these two values are the same in all.
  std::string_view country;
  std::string_view place_type;
  for (const CivicAddress& address : place.civic) {
    if (!address.country.empty() && std::exchange(country, address.country) != address.country) {
      countries.check(country, registry_rules["country-assigned"], {address.origin, "country"},
                      findings);
    }
    const LocalText* type = address.find(CaType::plc);
    if (type != nullptr && std::exchange(place_type, type->value) != type->value) {
      policy::location_types.check(place_type, registry_rules["place-type-registered"],
                                   {address.origin, "PLC"}, findings);
    }
  }
}

}  // namespace

void check_registries(const Document& document, Findings& findings) {
  for (const Location& location : document.locations) {
    check_listed_values(location.baseline, findings);
    for (const RelativeLocation& relative : location.relative)
      check_listed_values(relative.reference, findings);
    const std::string_view method = trim(location.method.value);
    if (method.empty()) continue;
    policy::method_tokens.check(method, profile_rules["method-registered"],
                                {location.origin, "method"}, findings);
  }
}

}  // namespace pidflo::check
