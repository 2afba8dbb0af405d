#include <algorithm>
#include <array>
#include <cmath>

#include "json/value.hpp"
#include "number/number_text.hpp"
#include "text/strings.hpp"

namespace pidflo::json {
namespace {

constexpr bool stands_for_itself(char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; }

/// Appends the first character of `text`, which needs a closer look, and removes it.
void append_special(std::string& out, std::string_view& text) {
  constexpr std::string_view escaped = "\"\\\n\r\t";
  constexpr std::string_view letters = "\"\\nrt";
  const std::string_view before = text;
  const auto code_point = take_code_point(text);
  if (!code_point) {
    text.remove_prefix(1);
    out += "\xef\xbf\xbd";
  } else if (const auto index = escaped.find(before[0]); index != std::string_view::npos) {
    out += '\\';
    out += letters[index];
  } else if (*code_point < 0xa0 || *code_point == 0x2028 || *code_point == 0x2029) {
    // Beyond what JSON demands: what a terminal would obey, or a reader take for a line's end.
    out += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(*code_point));
  } else {
    out += before.substr(0, before.size() - text.size());
  }
}

void append_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    std::size_t plain = 0;
    while (plain < text.size() && stands_for_itself(text[plain])) ++plain;
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (!text.empty()) append_special(out, text);
  }
  out += '"';
}

bool is_short_number_list(const Array& items) {
  constexpr std::size_t longest = 4;
  return items.size() <= longest &&
         std::ranges::all_of(items, [](const Value& item) { return item.as<Number>() != nullptr; });
}

class Serializer {
 public:
  explicit Serializer(Layout layout) : indented_(layout == Layout::indented) {}

  void append(const Value& value) {
    if (const auto* text = value.as<std::string>()) {
      append_string(out_, *text);
    } else if (const auto* members = value.as<Object>()) {
      append_all("{}", *members, indented_);
    } else if (const auto* items = value.as<Array>()) {
      append_all("[]", *items, indented_ && !is_short_number_list(*items));
    } else if (const auto* ring = value.as<RingView>()) {
      append_all("[]", *ring, indented_);
    } else if (const auto* flag = value.as<bool>()) {
      out_ += *flag ? "true" : "false";
    } else if (const auto* number = value.as<Number>();
               number && std::isfinite(number->binary64())) {
      append_number(out_, *number);
    } else {
      out_ += "null";
    }
  }

  std::string text() && { return std::move(out_); }

 private:
  void append(const Member& member) {
    append_string(out_, member.key);
    out_ += indented_ ? ": " : ":";
    append(member.value);
  }

  void append(const Position& position) {
    const std::array<Value, 3> numbers{position.first, position.second, position.third.value_or(0)};
    append_all("[]", std::span(numbers).first(position.third ? 3 : 2), false);
  }

  template <class Parts>
  void append_all(std::string_view brackets, const Parts& parts, bool one_per_line) {
    out_ += brackets[0];
    ++depth_;
    for (const auto& part : parts) {
      if (&part != parts.data()) out_ += indented_ && !one_per_line ? ", " : ",";
      if (one_per_line) start_line();
      append(part);
    }
    --depth_;
    if (one_per_line && !parts.empty()) start_line();
    out_ += brackets[1];
  }

  void start_line() {
    out_ += '\n';
    out_.append(2 * depth_, ' ');
  }

  bool indented_;
  std::size_t depth_ = 0;
  std::string out_;
};

}  // namespace

std::string serialize(const Value& value, Layout layout) {
  Serializer serializer(layout);
  serializer.append(value);
  return std::move(serializer).text();
}

}  // namespace pidflo::json
