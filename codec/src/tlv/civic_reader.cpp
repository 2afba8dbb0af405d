#include "tlv/civic_reader.hpp"

#include <algorithm>
#include <set>

#include "model/civic_table.hpp"
#include "model/rules/values.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "tlv/rules.hpp"

namespace pidflo::tlv {
namespace {

/// Spares a typical address the regrowth of its list.
constexpr std::size_t typical_field_count = 8;

/// Splits off the text before the next space.
std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find(' '));
  text.remove_prefix(std::min(text.size(), word.size() + 1));
  return word;
}

/// The place type has no language (RFC 4776 §3.4), so it is taken out for all to share. Place types
/// that differ stay where they were given.
std::optional<LocalText> take_place_type(std::vector<CivicAddress>& renderings) {
  std::optional<LocalText> shared;
  for (const CivicAddress& rendering : renderings) {
    const LocalText* place_type = rendering.find(CaType::plc);
    if (!place_type) continue;
    if (shared && shared != *place_type) return std::nullopt;
    shared = *place_type;
  }
  for (CivicAddress& rendering : renderings) {
    if (shared) std::erase(rendering.fields, CivicField{CaType::plc, *shared});
  }
  return shared;
}

bool repeats_an_element(const std::vector<CivicAddress>& renderings, bool has_place_type) {
  std::set<CaType> types;
  if (has_place_type) types.insert(CaType::plc);
  std::map<std::pair<std::string_view, std::string_view>, const CivicAddress*> extensions;
  for (const CivicAddress& rendering : renderings) {
    for (const CivicField& field : rendering.fields) {
      if (!types.insert(field.type).second) return true;
    }
    for (const CivicExtension& extension : rendering.extensions) {
      const auto first =
          extensions.try_emplace({extension.namespace_uri, extension.name}, &rendering);
      if (first.first->second != &rendering) return true;
    }
  }
  return false;
}

/// One address, in which the elements of the other languages state their own.
CivicAddress combined(std::vector<CivicAddress> renderings) {
  // An element cannot opt out of its address's language, so one without a language comes first.
  const auto unlabelled = std::ranges::find(renderings, "", &CivicAddress::lang);
  if (unlabelled != renderings.end()) std::rotate(renderings.begin(), unlabelled, unlabelled + 1);
  CivicAddress address = std::move(renderings.front());
  for (CivicAddress& rendering : std::span(renderings).subspan(1)) {
    for (CivicField& field : rendering.fields) {
      address.set(field.type, {std::move(field.text.value), rendering.lang});
    }
    for (CivicExtension& extension : rendering.extensions) {
      extension.text.lang = rendering.lang;
      address.extensions.push_back(std::move(extension));
    }
  }
  return address;
}

void reconcile_languages(std::vector<CivicAddress>& renderings) {
  const auto place_type = take_place_type(renderings);
  const auto is_empty = [](const CivicAddress& r) {
    return r.fields.empty() && r.extensions.empty();
  };
  // A rendering that held only the place type goes, provided that another can take it over.
  if (!std::ranges::all_of(renderings, is_empty)) std::erase_if(renderings, is_empty);
  if (!repeats_an_element(renderings, place_type.has_value())) {
    renderings = {combined(std::move(renderings))};
  }
  for (CivicAddress& address : renderings) {
    if (place_type) address.set(CaType::plc, *place_type);
  }
}

}  // namespace

void CivicReader::read(const Element& element, const Reading& reading) {
  auto text = reading.text(element);
  if (!text) return;
  if (text->empty()) reading.add(value_rules["civic-empty"], element, "the value is empty");
  if (element.role == Role::language) {
    set_language(std::move(*text), element, reading);
  } else if (element.role == Role::script) {
    set_script(*text, element, reading);
  } else if (text->empty()) {
    return;
  } else if (element.role == Role::civic_extension) {
    add_extension(element.value.rest(), element, reading);
  } else {
    add_field(std::move(*text), element, reading);
  }
}

void CivicReader::set_language(std::string tag, const Element& element, const Reading& reading) {
  if (!tag.empty() && !is_language_tag(tag)) {
    reading.add(value_rules["language-tag"], element, "{} is not a language tag and is left out",
                quote(tag));
    reading.findings().cite("RFC 4776 §3.4");
    tag.clear();
  }
  language_.tag = equal_ignoring_case(tag, default_language) ? std::string() : std::move(tag);
  language_changed_ = true;
}

void CivicReader::set_script(std::string_view script, const Element& element,
                             const Reading& reading) {
  language_.script = is_script(script) ? script_case(script) : std::string();
  language_changed_ = true;
  if (language_.script == script) return;
  reading.add(tlv_rules["catype-script"], element, "the script {} is {}", quote(script),
              language_.script.empty() ? "ignored" : "read as " + language_.script);
}

void CivicReader::add_field(std::string value, const Element& element, const Reading& reading) {
  const CaType type{element.type};
  CivicAddress& address = rendering_for(element, reading);
  const LocalText* earlier = address.find(type);
  if (!earlier) {
    address.set(type, {std::move(value), {}});
  } else if (earlier->value == value) {
    reading.add(value_rules["civic-once"], element, "{} is given twice", civic_name(type));
  } else {
    reading.refuse(value_rules["civic-once"], element, "{} is both {} and {} in one language",
                   civic_name(type), quote(earlier->value), quote(value));
  }
}

void CivicReader::add_extension(std::string_view value, const Element& element,
                                const Reading& reading) {
  // RFC 6848 §3.2. The text may hold spaces of its own.
  std::string_view rest = value;
  const std::string_view uri = take_word(rest);
  const std::string_view name = take_word(rest);
  if (std::ranges::count(value, ' ') < 2 || !fits_catype_40(uri, name)) {
    reading.add(tlv_rules["catype-extension"], element,
                "{} is not a namespace, a name and a text, and is left out", quote(value));
  } else if (trim(rest).empty()) {
    reading.add(value_rules["civic-empty"], element, "the extension {} is empty", quote(name));
  } else {
    rendering_for(element, reading)
        .extensions.push_back({std::string(uri), std::string(name), {collapse(rest), {}}});
  }
}

CivicAddress& CivicReader::rendering_for(const Element& element, const Reading& reading) {
  if (std::exchange(language_changed_, false)) {
    const std::size_t next = find_or_add_rendering(element, reading);
    if (next != current_) previous_type_ = 0;
    current_ = next;
  }
  if (element.type < previous_type_ && !std::exchange(reported_order_, true)) {
    reading.add(tlv_rules["catype-order"], element, "CAtype {} comes after CAtype {}", element.type,
                previous_type_);
  }
  previous_type_ = element.type;
  return renderings_[current_];
}

std::size_t CivicReader::find_or_add_rendering(const Element& element, const Reading& reading) {
  std::string lang = language_.merged();
  if (const std::string& script = language_.script;
      script != default_script && lower_case(lang).find(lower_case(script)) == std::string::npos) {
    reading.add(tlv_rules["catype-script-unkept"], element,
                "the language {} has no place for the script {}, which is left out", quote(lang),
                script);
  }
  if (!renderings_.empty()) {
    const auto key = [](std::string_view tag) { return Language::split(tag).key(); };
    if (index_by_language_.empty()) index_by_language_.emplace(key(renderings_.front().lang), 0);
    const auto [found, added] = index_by_language_.try_emplace(key(lang), renderings_.size());
    if (!added && found->second != current_) {
      reading.add(tlv_rules["catype-grouped"], element, "the language {} resumes after another",
                  quote(lang.empty() ? default_language : lang));
    }
    if (!added) return found->second;
  }
  CivicAddress& address = renderings_.emplace_back();
  address.lang = std::move(lang);
  address.origin = reading.origin(element.offset());
  address.fields.reserve(typical_field_count);
  return renderings_.size() - 1;
}

std::vector<CivicAddress> CivicReader::finish(std::string_view country) && {
  if (renderings_.size() > 1) reconcile_languages(renderings_);
  if (country.empty()) return std::move(renderings_);
  if (renderings_.empty()) renderings_.emplace_back().lang = language_.merged();
  for (CivicAddress& address : renderings_) address.country = country;
  return std::move(renderings_);
}

}  // namespace pidflo::tlv
