// The job: to append to a string, for each value, a text that reads back as it, and a blank.
// Spellings differ (433, 4.33E2, 433.000000), so the outputs are compared by reading them back.

#include <dragonbox/dragonbox_to_chars.h>

#include <array>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "groups.hpp"
#include "number/number_text.hpp"
#include "number_data.hpp"

namespace pidflo::bench {
namespace {

struct Binary32Group {
  using Float = float;
  static constexpr std::string_view name = "print_floats";
  static const std::vector<NumberData>& sets() { return binary32_data(); }
  static const std::vector<float>& values(const NumberData& data) { return data.floats; }
  static Number number(float value) { return Number::from_binary32(value); }
  static float read(const char* text, char** end) { return std::strtof(text, end); }
};

struct Binary64Group {
  using Float = double;
  static constexpr std::string_view name = "print_doubles";
  static const std::vector<NumberData>& sets() { return binary64_data(); }
  static const std::vector<double>& values(const NumberData& data) { return data.doubles; }
  static Number number(double value) { return value; }
  static double read(const char* text, char** end) { return std::strtod(text, end); }
};

template <typename Group>
auto read_back(const std::string& text) {
  std::vector<typename Group::Float> values;
  const char* next = text.c_str();
  for (char* end = nullptr;; next = end) {
    const auto value = Group::read(next, &end);
    if (end == next) return values;
    values.push_back(value);
  }
}

template <typename Group, typename Append>
void add_printer(std::string_view name, Append append) {
  const auto run = [append](benchmark::State& state, const NumberData& data) {
    const auto& values = Group::values(data);
    std::string text;
    measure(state, values.size(), [&] {
      text.clear();
      for (const auto value : values) {
        append(text, value);
        text += ' ';
      }
    });
    require(read_back<Group>(text) == values, "a printer's text does not read back");
  };
  add_for_each(Group::name, name, Group::sets(), run);
}

/// `write` returns the end of what it wrote.
template <typename Group, typename Write>
void add_peer_printer(std::string_view name, Write write) {
  add_printer<Group>(name, [write](std::string& text, auto value) {
    std::array<char, 32> buffer;
    const char* const end = write(buffer.data(), buffer.data() + buffer.size(), value);
    text.append(buffer.data(), end - buffer.data());
  });
}

template <typename Group>
void add_printers() {
  using Float = typename Group::Float;
  add_printer<Group>(
      "pidflo", [](std::string& text, Float value) { append_number(text, Group::number(value)); });
  add_peer_printer<Group>("to_chars", [](char* first, char* last, Float value) {
    return std::to_chars(first, last, value).ptr;
  });
  add_peer_printer<Group>("dragonbox", [](char* first, char* /*last*/, Float value) {
    return jkj::dragonbox::to_chars_n(value, first);
  });
  add_peer_printer<Group>("snprintf", [](char* first, char* last, Float value) {
    constexpr int digits = std::numeric_limits<Float>::max_digits10;
    return first + std::snprintf(first, last - first, "%.*g", digits, value);
  });
}

}  // namespace

void add_print_group() {
  add_printers<Binary32Group>();
  add_printers<Binary64Group>();
}

}  // namespace pidflo::bench
