#include "tlv/civic_writer.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "model/civic_table.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::tlv {
namespace {

/// A field or an extension, with the language that holds for it.
struct CivicEntry {
  std::string_view lang;
  std::uint8_t code;
  const LocalText* text;
  const CivicExtension* extension;
  Origin origin;
  std::size_t position;
  std::size_t group = 0;  ///< Languages are numbered as they first appear.
};

std::vector<CivicEntry> list_entries(std::span<const CivicAddress> addresses, Dialect dialect) {
  std::vector<CivicEntry> entries;
  entries.reserve(addresses.front().fields.size() + addresses.front().extensions.size());
  for (const CivicAddress& address : addresses) {
    const auto add = [&](std::uint8_t code, const LocalText& text,
                         const CivicExtension* extension) {
      if (text.value.empty()) return;
      const std::string_view lang = text.lang.empty() ? address.lang : text.lang;
      entries.push_back({lang, code, &text, extension, address.origin, entries.size()});
    };
    for (const CivicField& field : address.fields) {
      add(static_cast<std::uint8_t>(field.type), field.text, nullptr);
    }
    for (const CivicExtension& extension : address.extensions) {
      add(type_of(Role::civic_extension).code(dialect), extension.text, &extension);
    }
  }
  return entries;
}

bool is_place_type(const CivicEntry& entry) { return CaType{entry.code} == CaType::plc; }

bool repeats_in_another_language(const std::vector<CivicEntry>& entries) {
  std::map<std::tuple<int, std::string_view, std::string_view>, std::string> languages;
  return std::ranges::any_of(entries, [&](const CivicEntry& entry) {
    using Name = std::pair<std::string_view, std::string_view>;
    const auto [uri, name] =
        entry.extension ? Name(entry.extension->namespace_uri, entry.extension->name) : Name();
    const std::string key = Language::split(entry.lang).key();
    return languages.try_emplace({entry.code, uri, name}, key).first->second != key;
  });
}

/// The language that a reader will take for the address's own. Where no element repeats it makes
/// one address, and then elements without a language come first: they could not opt out of another.
std::string_view first_language(const std::vector<CivicEntry>& entries, std::string_view stated) {
  std::optional<std::string_view> first;
  std::optional<std::string_view> unlabelled;
  for (const CivicEntry& entry : entries) {
    if (is_place_type(entry) || entry.lang == first) continue;
    if (entry.lang.empty() || Language::split(entry.lang).merged().empty()) unlabelled = entry.lang;
    if (!first || entry.lang == stated) first = entry.lang;
  }
  if (unlabelled && unlabelled != first && !repeats_in_another_language(entries))
    return *unlabelled;
  return first.value_or(stated);
}

/// A place type has no language, so once is enough (RFC 5139 §3.5.1). Returns the one that is left.
/// Place types that differ all stay, each in its language, and then there is none to return.
CivicEntry* merge_place_types(std::vector<CivicEntry>& entries) {
  const auto first = std::ranges::find_if(entries, is_place_type);
  const auto differs = [&](const CivicEntry& entry) {
    return is_place_type(entry) && entry.text->value != first->text->value;
  };
  if (first == entries.end() || std::ranges::any_of(entries, differs)) return nullptr;
  entries.erase(std::remove_if(first + 1, entries.end(), is_place_type), entries.end());
  return &*first;
}

constexpr auto writing_order = [](const CivicEntry& entry) {
  return std::tuple(entry.group, entry.code, entry.position);
};

void group_by_language(std::vector<CivicEntry>& entries, std::string_view first_lang) {
  const auto in_first = [&](const CivicEntry& entry) { return entry.lang == first_lang; };
  if (!std::ranges::all_of(entries, in_first)) {
    // Where a reader makes one address, the other languages appear in the order of its elements.
    if (!repeats_in_another_language(entries)) std::ranges::sort(entries, {}, writing_order);
    std::map<std::string, std::size_t> groups{{Language::split(first_lang).key(), 0}};
    for (CivicEntry& entry : entries) {
      const std::string key = Language::split(entry.lang).key();
      entry.group = groups.try_emplace(key, groups.size()).first->second;
    }
  }
}

void write_entry(const CivicEntry& entry, Writing& writing) {
  const Role role = entry.extension ? Role::civic_extension : Role::civic_element;
  const auto tlv = writing.open(entry.code, role, entry.origin);
  if (entry.extension) {
    const std::string& uri = entry.extension->namespace_uri;
    if (!fits_catype_40(uri, entry.extension->name)) {
      writing.findings().cannot_carry(
          Part::extension, entry.origin,
          "CAtype 40 takes a URI without blanks and an XML name, not {} and "
          "{}; json can carry them",
          quote(uri), quote(entry.extension->name));
    }
    writing.put(uri);
    writing.put(" ");
    writing.put(entry.extension->name);
    writing.put(" ");
  }
  writing.put(entry.text->value);
  writing.close(tlv);
}

}  // namespace

void switch_language(std::string_view lang, Language& in_force, Origin origin, Writing& writing) {
  Language wanted = Language::split(lang);
  if (!equal_ignoring_case(wanted.tag, in_force.tag)) {
    writing.text(Role::language, wanted.tag.empty() ? default_language : wanted.tag, origin);
  }
  // A script outlives its language (RFC 4776 §5), so going back to the default must be said.
  if (wanted.script.empty() && !in_force.script.empty()) wanted.script = default_script;
  if (wanted.script != in_force.script) writing.text(Role::script, wanted.script, origin);
  in_force = std::move(wanted);
}

void write_civic(std::span<const CivicAddress> addresses, Language& in_force, Writing& writing) {
  if (addresses.empty()) return;
  std::vector<CivicEntry> entries = list_entries(addresses, writing.dialect());
  const std::string_view stated = addresses.front().lang;
  if (std::ranges::any_of(entries, [&](const CivicEntry& entry) { return entry.lang != stated; })) {
    CivicEntry* const place_type = merge_place_types(entries);
    const std::string_view first_lang = first_language(entries, stated);
    if (place_type) place_type->lang = first_lang;
    group_by_language(entries, first_lang);
  }
  if (!std::ranges::is_sorted(entries, {}, writing_order))
    std::ranges::sort(entries, {}, writing_order);
  const CivicEntry* previous = nullptr;
  for (const CivicEntry& entry : entries) {
    const bool starts_group = !previous || previous->group != entry.group;
    if (starts_group) switch_language(entry.lang, in_force, entry.origin, writing);
    if (starts_group || entry.extension || entry.code != previous->code) {
      write_entry(entry, writing);
    } else if (entry.text->value != previous->text->value) {
      writing.findings().cannot_carry(
          Part::further_address, entry.origin,
          "two addresses in one language give {} as {} and {}; only xml and json keep them apart",
          civic_name(CaType{entry.code}), quote(previous->text->value), quote(entry.text->value));
    }
    previous = &entry;
  }
}

}  // namespace pidflo::tlv
