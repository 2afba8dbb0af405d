#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <span>

#include "command_line.hpp"
#include "texts.hpp"
#include "wording.hpp"

namespace pidflo::command_line {
namespace {

constexpr int exit_usage = 2;

CLI::Option* bind_target(CLI::App& parser, const std::string& names, bool* flag) {
  return parser.add_flag(names, *flag);
}

template <class Value>
CLI::Option* bind_target(CLI::App& parser, const std::string& names, Value* value) {
  return parser.add_option(names, *value);
}

template <class Value>
CLI::Option* bind_target(CLI::App& parser, const std::string& names,
                         const std::function<void(Value)>& store) {
  return parser.add_option_function<std::decay_t<Value>>(names, store);
}

/// Refuses what `validator` refuses, in the words of the help.
void restrict_values(CLI::Option& added, const Option& option, CLI::Validator validator) {
  added.check([validator = std::move(validator),
               allowed = allowed_values(option)](const std::string& value) {
    return validator(value).empty() ? "" : fmt::format("takes {}, not \"{}\"", allowed, value);
  });
}

CLI::Validator among_choices(const Option& option) {
  if (!std::holds_alternative<std::function<void(int)>>(option.target)) {
    return CLI::IsMember(option.choices);
  }
  // A number has several spellings, such as 144 and 0x90.
  std::vector<int> numbers;
  numbers.reserve(option.choices.size());
  for (const std::string& choice : option.choices) numbers.push_back(std::stoi(choice));
  return CLI::IsMember(numbers);
}

void add_option(CLI::App& parser, const Option& option) {
  CLI::Option& added = *std::visit(
      [&](const auto& target) { return bind_target(parser, option.names, target); }, option.target);
  added.required(option.required || option.is_argument());
  added.type_name(option.value);
  if (option.is_named()) added.allow_extra_args(false);
  if (option.comma_separated) added.delimiter(',');
  if (!option.choices.empty()) restrict_values(added, option, among_choices(option));
  if (const auto& range = option.range) {
    restrict_values(added, option, CLI::Range(range->lowest, range->highest));
  }
  if (!option.needs.empty()) added.needs(option.needs);
  if (!option.excludes.empty()) added.excludes(option.excludes);
}

const Option* rest_option(const Command& command) {
  const auto found = std::ranges::find_if(command.options, &Option::is_rest);
  return found == command.options.end() ? nullptr : &*found;
}

class Invocation {
 public:
  explicit Invocation(const Program& program) : program_(program), parser_("", program.name) {
    parser_.set_version_flag("--version", program.name + " " + program.version);
    add_option(parser_, program_options(&generate_).back());
    parser_.require_subcommand(0, 1);
    for (const Command& command : program.commands) {
      CLI::App& subparser = *parser_.add_subcommand(command.name);
      for (const Option& option : command.options) {
        if (!option.is_rest()) add_option(subparser, option);
      }
    }
  }

  int run(std::span<char*> words) {
    try {
      parse(words);
    } catch (const CLI::CallForHelp&) {
      return print(chosen() != nullptr ? help(program_, *chosen()) : help(program_));
    } catch (const CLI::CallForVersion& version) {
      return print(fmt::format("{}\n", version.what()));
    } catch (const CLI::ParseError& error) {
      fmt::print(stderr, "{0}: {1}\nSee {0}{2} --help.\n", program_.name, error.what(),
                 chosen() != nullptr ? " " + chosen()->name : "");
      return exit_usage;
    }
    if (generate_ == "man") return print(manual_page(program_));
    if (generate_ == "bash") return print(bash_completion(program_));
    if (generate_ == "zsh") return print(zsh_completion(program_));
    if (chosen() != nullptr) return chosen()->run();
    fmt::print(stderr, "{}", help(program_));
    return exit_usage;
  }

 private:
  static int print(std::string_view text) {
    fmt::print("{}", text);
    return 0;
  }

  const Command* chosen() const {
    for (const Command& command : program_.commands) {
      if (parser_.got_subcommand(command.name)) return &command;
    }
    return nullptr;
  }

  void parse(std::span<char*> words) {
    // Another program's words are split off first, since CLI11 would read "[a,b]" as a list.
    const auto separator = std::ranges::any_of(program_.commands, rest_option)
                               ? std::ranges::find(words, std::string_view("--"))
                               : words.end();
    parser_.parse(static_cast<int>(separator - words.begin()), words.data());
    if (separator == words.end() || chosen() == nullptr) return;
    const Option* rest = rest_option(*chosen());
    if (rest == nullptr) throw CLI::ValidationError("this command takes no adapter after --");
    std::get<std::vector<std::string>*>(rest->target)->assign(separator + 1, words.end());
  }

  const Program& program_;
  CLI::App parser_;
  std::string generate_;
};

}  // namespace

int run(const Program& program, int argc, char** argv) {
  return Invocation(program).run({argv, static_cast<std::size_t>(argc)});
}

}  // namespace pidflo::command_line
