// The job: to append to a string, for each binary32, a text that reads back as it, and a blank.
// Spellings differ (433, 4.33E2, 433.000000), so the outputs are compared by reading them back.

#include <dragonbox/dragonbox_to_chars.h>

#include <array>
#include <charconv>
#include <cstdio>
#include <cstdlib>

#include "groups.hpp"
#include "number/number_text.hpp"
#include "number_data.hpp"

namespace pidflo::bench {
namespace {

std::vector<float> read_back(const std::string& text) {
  std::vector<float> values;
  const char* next = text.c_str();
  for (char* end = nullptr;; next = end) {
    const float value = std::strtof(next, &end);
    if (end == next) return values;
    values.push_back(value);
  }
}

template <typename Append>
void add_printer(std::string_view name, Append append) {
  const auto run = [append](benchmark::State& state, const NumberData& data) {
    std::string text;
    measure(state, data.values.size(), [&] {
      text.clear();
      for (const float value : data.values) {
        append(text, value);
        text += ' ';
      }
    });
    require(read_back(text) == data.values, "a printer's text does not read back");
  };
  add_for_each("print_floats", name, number_data(), run);
}

/// `write` returns the end of what it wrote.
template <typename Write>
void add_peer_printer(std::string_view name, Write write) {
  add_printer(name, [write](std::string& text, float value) {
    std::array<char, 32> buffer;
    const char* const end = write(buffer.data(), buffer.data() + buffer.size(), value);
    text.append(buffer.data(), end - buffer.data());
  });
}

}  // namespace

void add_print_group() {
  add_printer("pidflo", [](std::string& text, float value) {
    append_number(text, Number::from_binary32(value));
  });
  add_peer_printer("to_chars", [](char* first, char* last, float value) {
    return std::to_chars(first, last, value).ptr;
  });
  add_peer_printer("dragonbox", [](char* first, char* /*last*/, float value) {
    return jkj::dragonbox::to_chars_n(value, first);
  });
  add_peer_printer("snprintf", [](char* first, char* last, float value) {
    return first + std::snprintf(first, last - first, "%.9g", value);
  });
}

}  // namespace pidflo::bench
