#include "meaning/addresses.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pidflo::meaning {
namespace {

struct AddressEntry {
  std::size_t address;
  std::string key;   ///< In its address, such as "ROOM" or "extensions/0".
  std::string name;  ///< Equal for the same element or extension.
  std::string_view value;
  std::string_view language;
};

std::string_view text_in(const json::Value& object, std::string_view key) {
  const json::Value* value = object.find(key);
  return value != nullptr ? std::string_view(*value->as<std::string>()) : std::string_view();
}

std::vector<AddressEntry> entries_of(const json::Value* addresses) {
  std::vector<AddressEntry> entries;
  if (addresses == nullptr) return entries;
  for (std::size_t index = 0; const json::Value& address : *addresses->as<json::Array>()) {
    const std::string_view language = text_in(address, "lang");
    for (const auto& [key, value] : *address.as<json::Object>()) {
      if (const auto* text = value.as<std::string>(); text != nullptr && key != "lang") {
        entries.push_back({index, key, key, *text, key == "country" ? "" : language});
      }
      if (key != "extensions") continue;
      for (std::size_t number = 0; const json::Value& each : *value.as<json::Array>()) {
        entries.push_back({index, fmt::format("extensions/{}", number++),
                           fmt::format("{} {}", text_in(each, "namespace"), text_in(each, "name")),
                           text_in(each, "value"), language});
      }
    }
    ++index;
  }
  return entries;
}

class AddressComparison {
 public:
  AddressComparison(std::string path, const json::Value* expected, const json::Value* actual)
      : path_(std::move(path)),
        all_(entries_of(expected)),
        wanted_(all_),
        found_(entries_of(actual)) {}

  std::vector<Difference> run() && {
    using Entry = const AddressEntry&;
    const auto same_text = [](Entry a, Entry b) { return a.name == b.name && a.value == b.value; };
    pair_off([&](Entry a, Entry b) { return same_text(a, b) && a.language == b.language; },
             [](Entry, Entry) {});
    pair_off(same_text, [&](Entry a, Entry b) { differ_in_language(a, b); });
    const auto differ_in_value = [&](Entry a, Entry b) {
      const bool is_another = std::ranges::count(all_, b.value, &AddressEntry::value) > 0;
      differ(a, a.key, a.value, b.value,
             slips_between(a.value, b.value) | (is_another ? only(Slip::exchanged) : Slips()));
    };
    pair_off([](Entry a, Entry b) { return a.name == b.name && a.language == b.language; },
             differ_in_value);
    pair_off([](Entry a, Entry b) { return a.name == b.name; }, differ_in_value);
    pair_off([](Entry a, Entry b) { return a.value == b.value; },
             [&](Entry a, Entry b) {
               const bool are_extensions = a.key != a.name && b.key != b.name;
               differ(a, a.key, a.name, b.name,
                      are_extensions ? slips_between(a.name, b.name) : only(Slip::exchanged));
             });
    // One slip may spoil both the name and the text of an extension.
    pair_off(
        [](Entry a, Entry b) {
          return a.key != a.name && b.key != b.name &&
                 (slips_between(a.name, b.name) & slips_between(a.value, b.value)).any();
        },
        differ_in_value);
    for (Entry each : wanted_) differ(each, each.key, each.value, "");
    for (Entry each : found_) differ(each, each.key, "", each.value);
    return std::move(differences_);
  }

 private:
  template <class Fits, class Report>
  void pair_off(Fits fits, Report report) {
    std::erase_if(wanted_, [&](const AddressEntry& a) {
      const auto b = std::ranges::find_if(found_, [&](const auto& each) { return fits(a, each); });
      if (b == found_.end()) return false;
      report(a, *b);
      found_.erase(b);
      return true;
    });
  }

  void differ_in_language(const AddressEntry& a, const AddressEntry& b) {
    if (std::ranges::count(languages_, std::pair(a.language, b.language)) > 0) return;
    languages_.emplace_back(a.language, b.language);
    differ(a, "lang", a.language, b.language);
  }

  /// An empty text stands for an absent one.
  void differ(const AddressEntry& at, std::string_view key, std::string_view expected,
              std::string_view actual, Slips slips = {}) {
    const json::Value wanted(expected);
    const json::Value found(actual);
    differences_.push_back(difference_at(fmt::format("{}/{}/{}", path_, at.address, key),
                                         expected.empty() ? nullptr : &wanted,
                                         actual.empty() ? nullptr : &found, slips));
  }

  std::string path_;
  const std::vector<AddressEntry> all_;
  std::vector<AddressEntry> wanted_;
  std::vector<AddressEntry> found_;
  std::vector<std::pair<std::string_view, std::string_view>> languages_;
  std::vector<Difference> differences_;
};

}  // namespace

std::vector<Difference> compare_addresses(const std::string& path, const json::Value* expected,
                                          const json::Value* actual) {
  return AddressComparison(path, expected, actual).run();
}

}  // namespace pidflo::meaning
