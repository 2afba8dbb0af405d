#pragma once

#include <string>
#include <vector>

#include "command_line.hpp"

// What the help, the manual page and completion all say, before any markup.

namespace pidflo::command_line {

/// An item of a list, such as an option or an exit code.
struct Entry {
  std::string term;
  std::string meaning;
};

/// The options that come in place of a command. The last stores its value in `generate`.
std::vector<Option> program_options(std::string* generate = nullptr);

/// Such as "-o" and "--output".
std::vector<std::string> names_of(const Option& option);

/// Such as "pidflo check [OPTION...] FILE...".
std::string synopsis(const Program& program, const Command& command);

/// The values that an option takes, such as "one of 1, 2". Empty if it takes any.
std::string allowed_values(const Option& option);

Entry entry_of(const Option& option);
std::vector<Entry> entries_of(const std::vector<Option>& options);

std::vector<Entry> exit_codes(const std::string& failure);

}  // namespace pidflo::command_line
