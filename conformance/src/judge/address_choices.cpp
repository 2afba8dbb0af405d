#include <algorithm>
#include <iterator>

#include "judge/choices.hpp"
#include "tlv/language.hpp"

namespace pidflo::conformance {
namespace {

bool is_same_language(std::string_view a, std::string_view b) {
  return tlv::Language::split(a).key() == tlv::Language::split(b).key();
}

/// Whether one of the addresses has this value, in the language that it has in `own`.
bool is_rendering(const std::vector<CivicAddress>& addresses, const CivicField& field,
                  const CivicAddress& own) {
  const auto language = [](const LocalText& text, const CivicAddress& address) -> std::string_view {
    return text.lang.empty() ? address.lang : text.lang;
  };
  return std::ranges::any_of(addresses, [&](const CivicAddress& address) {
    const LocalText* text = address.find(field.type);
    return text != nullptr && text->value == field.text.value &&
           (field.type == CaType::plc ||
            is_same_language(language(*text, address), language(field.text, own)));
  });
}

/// RFC 4776 §3.4 lets a receiver pick one rendering of each element.
void allow_one_rendering(const std::vector<CivicAddress>& all, std::vector<CivicAddress>& actual) {
  if (all.size() < 2 || actual.size() != 1) return;
  const CivicAddress& picked = actual.front();
  const auto is_picked_from = [&](const CivicAddress& address) {
    return address.country == picked.country && address.extensions == picked.extensions &&
           std::ranges::all_of(address.fields,
                               [&](const CivicField& field) { return picked.find(field.type); });
  };
  const auto is_given = [&](const CivicField& field) { return is_rendering(all, field, picked); };
  if (std::ranges::all_of(all, is_picked_from) && std::ranges::all_of(picked.fields, is_given)) {
    actual = all;
  }
}

/// It is unclear whether TLV 111 repeats the baseline (RFC 7035 §4.8, §5.3), and whether it
/// inherits the baseline's language. Both are taken out of the reference.
void leave_out_inherited(const std::vector<CivicAddress>& baseline, Place& reference) {
  for (CivicAddress& address : reference.civic) {
    std::erase_if(address.fields,
                  [&](const CivicField& field) { return is_rendering(baseline, field, address); });
    for (const CivicAddress& outer : baseline) {
      if (address.country == outer.country) address.country.clear();
      if (reference.civic.size() == 1 && is_same_language(address.lang, outer.lang)) {
        address.lang.clear();
      }
    }
  }
}

}  // namespace

void allow_address_choices(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  if (!is_binary(test.format())) return;
  if (test.is_must() && test.conversion.to == Format::json) {
    allow_one_rendering(expected.baseline.civic, actual.baseline.civic);
  }
  for (Location* location : {&expected, &actual}) {
    for (RelativeLocation& relative : location->relative) {
      leave_out_inherited(location->baseline.civic, relative.reference);
    }
  }
}

}  // namespace pidflo::conformance
