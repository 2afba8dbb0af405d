#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

// A program's commands and options, as data. The parser, --help, the manual page and shell
// completion are all made from this one description.

namespace pidflo::command_line {

/// Where a value goes. A `bool` makes the option a flag, and a vector lets it be repeated.
using Target = std::variant<bool*, double*, std::size_t*, std::optional<std::uint64_t>*,
                            std::string*, std::vector<std::string>*, std::function<void(int)>,
                            std::function<void(const std::string&)>>;

struct Range {
  double lowest;
  double highest = std::numeric_limits<double>::infinity();
};

struct Option {
  /// Such as "-o,--output". A name without a dash, such as "FILE", is a required argument. The name
  /// "--" takes the rest of the command line into a vector, as it was typed.
  std::string names;
  std::string value;    ///< What help calls the value, such as "N". Empty for a flag or argument.
  std::string purpose;  ///< A sentence without its full stop.
  Target target;
  bool required = false;
  bool comma_separated = false;
  std::vector<std::string> choices;
  std::optional<Range> range;
  std::string needs;     ///< The name of an earlier option that must be given with this one.
  std::string excludes;  ///< The name of an earlier option that must not be.

  bool is_argument() const { return !names.starts_with('-'); }
  bool is_rest() const { return names == "--"; }
  bool is_named() const { return !is_argument() && !is_rest(); }
  bool takes_many() const { return std::holds_alternative<std::vector<std::string>*>(target); }
};

struct Command {
  std::string name;
  std::string purpose;
  std::vector<Option> options;
  std::string example;  ///< A whole command line.
  std::string failure;  ///< What exit code 1 means. Empty if the command never ends with it.
  std::function<int()> run;
};

struct Program {
  std::string name;
  std::string version;
  std::string purpose;
  std::string failure;   ///< What exit code 1 means, over all commands.
  std::string see_also;  ///< The name of another manual page.
  std::vector<Command> commands;
};

/// Stores the options in their targets and runs the command that is named. Returns its exit code,
/// or 2 after reporting wrong usage. Answers --help, --version and --generate itself.
int run(const Program& program, int argc, char** argv);

}  // namespace pidflo::command_line
