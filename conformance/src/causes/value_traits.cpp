#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "causes/input_traits.hpp"
#include "causes/subject.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::conformance {
namespace {

template <class Value>
struct ValueTest {
  std::string_view id;
  std::string_view phrase;  ///< Follows the name of the field.
  bool (*holds)(Value);
};

constexpr auto number_tests = std::to_array<ValueTest<double>>({
    {"negative", "that is negative", [](double x) { return x < 0; }},
    {"positive", "that is positive", [](double x) { return x > 0; }},
    {"zero", "of zero", [](double x) { return x == 0; }},
    {"just-below-zero", "between -1 and 0", [](double x) { return x < 0 && x > -1; }},
    {"below-one", "between -1 and 1", [](double x) { return x != 0 && std::abs(x) < 1; }},
    {"tiny", "below 0.001", [](double x) { return x != 0 && std::abs(x) < 1e-3; }},
    {"whole", "that is a whole number", [](double x) { return x == std::trunc(x); }},
    {"fraction", "with a fraction", [](double x) { return x != std::trunc(x); }},
    {"at-limit", "at the end of its range",
     [](double x) { return std::abs(x) == 90 || std::abs(x) == 180 || x == 360; }},
    {"beyond-90", "beyond 90", [](double x) { return std::abs(x) > 90; }},
    {"beyond-127", "beyond 127", [](double x) { return std::abs(x) > 127; }},
    {"beyond-180", "beyond 180", [](double x) { return std::abs(x) > 180; }},
    {"beyond-999", "of 1,000 or more", [](double x) { return std::abs(x) >= 1000; }},
    {"beyond-32767", "beyond 32,767", [](double x) { return std::abs(x) > 32767; }},
    {"huge", "of ten million or more", [](double x) { return std::abs(x) >= 1e7; }},
});

template <char... wanted>
bool has_any(std::string_view text) {
  return (... || (text.find(wanted) != std::string_view::npos));
}

template <unsigned lowest>
bool has_byte_from(std::string_view text) {
  return std::ranges::any_of(text, [](unsigned char byte) { return byte >= lowest; });
}

template <std::size_t size>
bool is_longer(std::string_view text) {
  return text.size() > size;
}

constexpr auto text_tests = std::to_array<ValueTest<std::string_view>>({
    {"ampersand", "with an ampersand", has_any<'&'>},
    {"markup", "with & or <", has_any<'&', '<'>},
    {"angle-bracket", "with an angle bracket", has_any<'<', '>'>},
    {"apostrophe", "with an apostrophe", has_any<'\''>},
    {"quote", "with a double quote", has_any<'"'>},
    {"percent", "with a percent sign", has_any<'%'>},
    {"backslash", "with a backslash", has_any<'\\'>},
    {"semicolon", "with a semicolon", has_any<';'>},
    {"blank", "with a blank", has_any<' '>},
    {"hyphen", "with a hyphen", has_any<'-'>},
    {"beyond-ascii", "beyond ASCII", has_byte_from<0x80>},
    {"beyond-latin-1", "beyond Latin-1", has_byte_from<0xc4>},
    {"astral", "with a four-byte character", has_byte_from<0xf0>},
    {"leading-zero", "with a leading zero",
     [](std::string_view text) { return text.starts_with('0'); }},
    {"no-number", "that is no number", [](std::string_view text) { return !Number::parse(text); }},
    {"one-byte", "of one byte", [](std::string_view text) { return text.size() == 1; }},
    {"over-2-bytes", "of more than 2 bytes", is_longer<2>},
    {"over-16-bytes", "of more than 16 bytes", is_longer<16>},
    {"over-63-bytes", "of more than 63 bytes", is_longer<63>},
    {"over-127-bytes", "of more than 127 bytes", is_longer<127>},
    {"over-254-bytes", "of 255 bytes or more", is_longer<254>},
    {"over-255-bytes", "of more than 255 bytes", is_longer<255>},
});

constexpr auto time_tests = std::to_array<ValueTest<std::string_view>>({
    {"zone", "with a numeric zone", [](std::string_view time) { return !time.ends_with('Z'); }},
    {"western-zone", "in a western zone",
     [](std::string_view time) { return time.end()[-6] == '-'; }},
    {"zone-minutes", "in a zone with minutes",
     [](std::string_view time) { return !time.ends_with('Z') && !time.ends_with("00"); }},
    {"second-fraction", "with a fraction of a second", has_any<'.'>},
    {"after-2037", "after 2037", [](std::string_view time) { return time > "2038"; }},
});

class ValueWalk {
 public:
  ValueWalk(TraitIndex& index, Format format, std::vector<const InputTrait*>& traits)
      : index_(index), format_(format), traits_(traits) {}

  void walk(const json::Value& value, const std::string& path) {
    if (const auto* members = value.as<json::Object>()) {
      for (const auto& [key, member] : *members) walk(member, fmt::format("{}/{}", path, key));
      add_lone_element(*members, path);
      add_absent_keys(value, path);
      if (path.ends_with("/map")) add(subject_at(path, -1, format_), "", "", 2);
    } else if (const auto* items = value.as<json::Array>()) {
      walk_list(*items, path);
    } else if (!value.is_null() && (!path.ends_with("/type") || path.ends_with("/map/type"))) {
      add_leaf(value, path, -1);
    }
  }

 private:
  void add(const Subject& subject, std::string_view id, std::string_view phrase, int vagueness) {
    traits_.push_back(index_.trait(
        fmt::format("{}{}{}", subject.id, id.empty() ? "" : "-", id), subject.rule, vagueness,
        [&] { return fmt::format("{}{}{}", subject.name, phrase.empty() ? "" : " ", phrase); }));
  }

  /// For the field itself, and for any field of its type.
  template <class Value>
  void add_tests(std::span<const ValueTest<Value>> tests, Value value, const Subject& subject,
                 std::string_view type) {
    const Subject any{std::string(type), fmt::format("a {}", type), "", nullptr};
    for (const auto& [id, phrase, holds] : tests) {
      if (!holds(value)) continue;
      add(any, id, phrase, 3);
      add(subject, id, phrase, 4);
    }
  }

  /// Most vectors differ from another in one value, so each value is looked at only once.
  void add_leaf(const json::Value& value, const std::string& path, int axis) {
    std::string key = path + static_cast<char>('1' + axis);
    if (const auto* number = value.as<Number>()) {
      const auto bytes = std::bit_cast<std::array<char, sizeof(double)>>(number->binary64());
      key.append("#").append(bytes.data(), bytes.size());
    } else if (const auto* text = value.as<std::string>()) {
      key.append("'").append(*text);
    } else {
      key += *value.as<bool>() ? '+' : '-';
    }
    std::vector<const InputTrait*>& known = index_.of_value(key);
    if (known.empty())
      ValueWalk(index_, format_, known).add_new_leaf(value, subject_at(path, axis, format_));
    traits_.insert(traits_.end(), known.begin(), known.end());
  }

  void add_new_leaf(const json::Value& value, const Subject& subject) {
    add(subject, "", "", 2);
    const auto* text = value.as<std::string>();
    if (const auto* number = value.as<Number>()) {
      add_tests<double>(number_tests, number->binary64(), subject, "number");
    } else if (const bool* flag = value.as<bool>()) {
      add(subject, *flag ? "true" : "false", *flag ? "that is true" : "that is false", 3);
    } else if (subject.id == "holder") {
      add({*text, "a location in a " + *text, "", subject.rule}, "", "", 2);
    } else if (parse_date_time(*text)) {
      add_tests<std::string_view>(time_tests, *text, subject, "time");
    } else {
      const Subject element{"element", "a civic element", "", subject.rule};
      add_tests<std::string_view>(text_tests, *text,
                                  subject.group == "civic elements" ? element : subject, "text");
    }
  }

  void walk_list(const json::Array& items, const std::string& path) {
    const bool is_position =
        path.ends_with("/position") || path.ends_with("/center") || path.ends_with("/vertices/0");
    for (int i = 0; const json::Value& item : items) {
      if (is_position) {
        add_leaf(item, path, i++);
      } else if (!path.ends_with("/vertices") || i++ == 0) {
        walk(item, path + "/0");
      }
    }
    if (is_position || items.empty()) return;
    if (items.size() == 1 && items.front().as<Number>() == nullptr) return;
    const Subject subject = subject_at(path, -1, format_);
    if (path.ends_with("/relative") && items.size() > 1) {
      add({"several-references", "a location with several references", "", subject.rule}, "", "",
          2);
    }
    if (!path.ends_with("/vertices")) {
      if (items.front().as<Number>() == nullptr) return;
      return add(subject, fmt::format("of-{}", items.size()),
                 "of " + counted(items.size(), "number"), 4);
    }
    if (items.size() == 3) add(subject, "of-3", "of three points", 4);
    for (const std::size_t most : {4, 9, 10, 14, 15}) {
      if (items.size() <= most) break;
      add(subject, fmt::format("over-{}", most), fmt::format("of more than {} points", most), 4);
    }
  }

  /// A product may take an optional part for granted.
  void add_absent_keys(const json::Value& object, const std::string& path) {
    static const std::multimap<std::string_view, std::string_view> optional_keys = {
        {"/civic/0", "country"}, {"/map", "offset"},    {"/map", "orientation"},
        {"/map", "scale"},       {"/dynamic", "speed"}, {"/usageRules", "retransmissionAllowed"}};
    for (const auto& [parent, key] : optional_keys) {
      if (!path.ends_with(parent) || object.find(key) != nullptr) continue;
      if (parent == "/civic/0" && path.find("/reference/") != std::string::npos) continue;
      const Subject subject = subject_at(fmt::format("{}/{}", path, key), -1, format_);
      add({"no-" + subject.id, "input without " + subject.name, "", subject.rule}, "", "", 3);
    }
  }

  /// If such an element is dropped, nothing is left of its address.
  void add_lone_element(const json::Object& members, const std::string& path) {
    const auto is_element = [](const json::Member& member) { return is_upper(member.key[0]); };
    if (!path.ends_with("/civic/0") || std::ranges::count_if(members, is_element) != 1) return;
    const std::string& key = std::ranges::find_if(members, is_element)->key;
    add(subject_at(path + '/' + key, -1, format_), "alone", "alone in its address", 5);
  }

  TraitIndex& index_;
  Format format_;
  std::vector<const InputTrait*>& traits_;
};

}  // namespace

void add_value_traits(TraitIndex& index, const json::Value& meaning, Format format,
                      std::vector<const InputTrait*>& traits) {
  ValueWalk(index, format, traits).walk(meaning, "");
}

}  // namespace pidflo::conformance
