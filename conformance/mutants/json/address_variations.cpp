// Legal ways for a reader to report civic addresses.

#include <algorithm>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "model_edits.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {
namespace {

/// RFC 5646 §2.1.1: the case of a language tag carries no meaning.
void report_lower_case_tags(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    address.lang = lower_case(address.lang);
    for (auto& field : address.fields) field.text.lang = lower_case(field.text.lang);
    for (auto& extension : address.extensions)
      extension.text.lang = lower_case(extension.text.lang);
  });
}

/// RFC 4776 §3.4: until CAtype 0 says otherwise, the language is i-default.
void report_initial_language(Document& document, Conversion) {
  for (auto& location : document.locations) {
    for (auto& address : location.baseline.civic) {
      if (address.lang.empty() && !address.country.empty()) address.lang = "i-default";
    }
  }
}

/// XML 1.0 §2.12: each element has the language of its parent unless it states another.
void language_on_fields(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    for (CivicField& field : address.fields) {
      if (field.type != CaType::plc && field.text.lang.empty()) field.text.lang = address.lang;
    }
  });
}

/// RFC 4776 §3.4: elements come in any order, so that of their languages means nothing.
void addresses_by_language(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (location.lci && location.lci->altitude_type == 2) continue;
    std::ranges::sort(location.baseline.civic, {}, &CivicAddress::lang);
  }
}

/// RFC 6848 §3.2 and RFC 4776 §3.4: an extension is known by its name, not by its position.
void extensions_by_name(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    auto& list = address.extensions;
    for (auto next = list.begin(); next != list.end(); ++next) {
      const auto place =
          std::ranges::upper_bound(list.begin(), next, next->name, {}, &CivicExtension::name);
      std::rotate(place, next, next + 1);
    }
  });
}

}  // namespace

std::span<const Variation> json_address_variations() {
  static constexpr Variation table[] = {
      {.name = "report-lower-case-languages",
       .applies = reports_on_all_but_polk,
       .model = report_lower_case_tags},
      {.name = "report-states-i-default",
       .applies = reports_on_options,
       .model = report_initial_language},
      {.name = "report-language-on-fields",
       .applies = reads<Format::xml>,
       .model = language_on_fields},
      {.name = "report-addresses-by-language",
       .applies = reads<Format::dhcp4, Format::dhcp6>,
       .model = addresses_by_language},
      {.name = "report-extensions-by-name",
       .applies = reads<Format::xml, Format::dhcp4>,
       .model = extensions_by_name},
  };
  return table;
}

}  // namespace pidflo::mutants
