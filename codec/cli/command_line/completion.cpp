#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "texts.hpp"
#include "wording.hpp"

namespace pidflo::command_line {
namespace {

/// The options that can be completed after a command.
std::vector<Option> named_options(const Command& command) {
  std::vector<Option> options = {{"--help", "", "Print help"}};
  std::ranges::copy_if(command.options, std::back_inserter(options), &Option::is_named);
  return options;
}

/// Sets the words to offer, by the command and the previous word. With none, bash offers files.
std::string bash_cases(std::string_view command, const std::vector<Option>& options) {
  std::string cases;
  std::vector<std::string> flags;
  for (const Option& option : options) {
    for (const std::string& name : names_of(option)) {
      flags.push_back(name);
      if (option.value.empty()) continue;
      cases +=
          fmt::format("    {},{}) words='{}' ;;\n", command, name, fmt::join(option.choices, " "));
    }
  }
  return cases + fmt::format("    {},*) [[ $word == -* ]] && words='{}' ;;\n", command,
                             fmt::join(flags, " "));
}

/// Text for a field of a single-quoted specification.
std::string zsh_field(std::string_view text) {
  std::string field;
  for (const char c : text) {
    if (c == '\\' || c == ':' || c == '[' || c == ']') field += '\\';
    field += c == '\'' ? R"('\'')" : std::string(1, c);
  }
  return field;
}

std::string zsh_value(const Option& option) {
  if (option.value.empty()) return {};
  return fmt::format(
      ":{}:{}", zsh_field(option.value),
      option.choices.empty() ? "_files" : fmt::format("({})", fmt::join(option.choices, " ")));
}

std::string zsh_arguments(const std::vector<Option>& options) {
  std::string call = "_arguments -S";
  for (const Option& option : options) {
    for (const std::string& name : names_of(option)) {
      call += fmt::format(" \\\n    '{}{}[{}]{}'", option.takes_many() ? "*" : "", name,
                          zsh_field(option.purpose), zsh_value(option));
    }
  }
  return call;
}

}  // namespace

std::string bash_completion(const Program& program) {
  std::string function = "_" + program.name;
  std::ranges::replace(function, '-', '_');
  std::vector<std::string> commands;
  std::string cases;
  for (const Command& command : program.commands) {
    commands.push_back(command.name);
    cases += bash_cases(command.name, named_options(command));
  }
  cases += bash_cases("*", program_options());
  return fmt::format(R"({0}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} command= words=
  COMPREPLY=()
  # What follows -- belongs to another program.
  [[ " ${{COMP_WORDS[*]:0:COMP_CWORD}} " == *" -- "* ]] && return
  if ((COMP_CWORD == 1)); then words='{2}'; else command=${{COMP_WORDS[1]}}; fi
  case $command,$previous in
{3}  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F {0} {1}
)",
                     function, program.name, fmt::join(commands, " "), cases);
}

std::string zsh_completion(const Program& program) {
  std::string commands;
  std::string cases;
  for (const Command& command : program.commands) {
    commands += fmt::format("\n    '{}:{}'", command.name, zsh_field(command.purpose));
    cases += fmt::format("  {}) {} '*:file:_files' ;;\n", command.name,
                         zsh_arguments(named_options(command)));
  }
  return fmt::format(R"(#compdef {}

if [[ $words[2] == -* ]]; then
  {}
  return
elif ((CURRENT == 2)); then
  local -a subcommands=({})
  _describe command subcommands
  return
fi

shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                     program.name, zsh_arguments(program_options()), commands, cases);
}

}  // namespace pidflo::command_line
