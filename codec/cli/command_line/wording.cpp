#include "wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace pidflo::command_line {
namespace {

/// Such as "-o, --output FILE".
std::string term_of(const Option& option) {
  if (option.is_argument()) return option.names + (option.takes_many() ? "..." : "");
  return fmt::format("{}{}{}", fmt::join(names_of(option), ", "), option.value.empty() ? "" : " ",
                     option.value);
}

}  // namespace

std::vector<Option> program_options(std::string* generate) {
  return {{"-h,--help", "", "Print help; after a command, its options and an example"},
          {"--version", "", "Print the version"},
          {.names = "--generate",
           .value = "KIND",
           .purpose = "Print the manual page, or completion for a shell",
           .target = generate,
           .choices = {"man", "bash", "zsh"}}};
}

std::vector<std::string> names_of(const Option& option) {
  std::vector<std::string> names;
  std::istringstream list(option.names);
  for (std::string name; std::getline(list, name, ',');) names.push_back(name);
  return names;
}

std::string synopsis(const Program& program, const Command& command) {
  std::string line = program.name + " " + command.name;
  const auto is_optional = [](const Option& option) {
    return option.is_named() && !option.required;
  };
  if (std::ranges::any_of(command.options, is_optional)) line += " [OPTION...]";
  for (const Option& option : command.options) {
    if (option.required) line += " " + term_of(option);
  }
  for (const Option& option : command.options) {
    if (option.is_argument()) line += " " + term_of(option);
    if (option.is_rest()) line += " [" + term_of(option) + "]";
  }
  return line;
}

std::string allowed_values(const Option& option) {
  if (!option.choices.empty()) return fmt::format("one of {}", fmt::join(option.choices, ", "));
  if (!option.range) return {};
  const auto [lowest, highest] = *option.range;
  return std::isinf(highest) ? fmt::format("a number from {} up", lowest)
                             : fmt::format("a number from {} to {}", lowest, highest);
}

Entry entry_of(const Option& option) {
  std::string meaning = option.purpose + ".";
  if (const std::string values = allowed_values(option); !values.empty()) {
    meaning += " Takes " + values + ".";
  }
  if (option.is_named() && option.takes_many()) meaning += " May be repeated.";
  if (!option.needs.empty()) meaning += " Only with " + option.needs + ".";
  if (!option.excludes.empty()) meaning += " Not with " + option.excludes + ".";
  return {term_of(option), meaning};
}

std::vector<Entry> entries_of(const std::vector<Option>& options) {
  std::vector<Entry> entries(options.size());
  std::ranges::transform(options, entries.begin(), entry_of);
  return entries;
}

std::vector<Entry> exit_codes(const std::string& failure) {
  std::vector<Entry> codes = {{"0", "Success."}};
  if (!failure.empty()) codes.push_back({"1", failure + "."});
  codes.push_back({"2", "Wrong usage, or a file that cannot be read or written."});
  return codes;
}

}  // namespace pidflo::command_line
