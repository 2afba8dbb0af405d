#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "texts.hpp"
#include "wording.hpp"

namespace pidflo::command_line {
namespace {

constexpr std::size_t line_width = 80;
constexpr std::size_t widest_term = 22;

/// The term, and beside it the meaning, wrapped. A wider term gets a line to itself.
std::string columns(const Entry& entry, std::size_t term_width) {
  const std::string margin(2 + term_width + 1, ' ');
  std::string text;
  std::string line = fmt::format("  {:{}} ", entry.term, term_width);
  const auto break_line = [&] {
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    line = margin;
  };
  if (entry.term.size() > term_width) break_line();
  std::istringstream words(entry.meaning);
  for (std::string word; words >> word; line += ' ' + word) {
    if (line.size() + 1 + word.size() > line_width) break_line();
  }
  break_line();
  return text;
}

std::string section(std::string_view title, const std::vector<Entry>& entries) {
  if (entries.empty()) return {};
  std::size_t term_width = 0;
  for (const Entry& entry : entries) {
    if (entry.term.size() <= widest_term) term_width = std::max(term_width, entry.term.size());
  }
  std::string text = fmt::format("\n{}:\n", title);
  for (const Entry& entry : entries) text += columns(entry, term_width);
  return text;
}

}  // namespace

std::string help(const Program& program) {
  std::vector<Entry> commands;
  commands.reserve(program.commands.size());
  for (const Command& command : program.commands) {
    commands.push_back({command.name, command.purpose + "."});
  }
  return fmt::format(
      "Usage: {} COMMAND ...\n\n{}.\n{}{}\nExample:\n  {}\n{}", program.name, program.purpose,
      section("Commands", commands), section("Options", entries_of(program_options())),
      program.commands.front().example, section("Exit codes", exit_codes(program.failure)));
}

std::string help(const Program& program, const Command& command) {
  std::vector<Entry> arguments;
  std::vector<Entry> options;
  for (const Option& option : command.options) {
    (option.is_named() ? options : arguments).push_back(entry_of(option));
  }
  return fmt::format("Usage: {}\n\n{}.\n{}{}\nExample:\n  {}\n{}", synopsis(program, command),
                     command.purpose, section("Arguments", arguments), section("Options", options),
                     command.example, section("Exit codes", exit_codes(command.failure)));
}

}  // namespace pidflo::command_line
