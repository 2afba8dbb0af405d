#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdio>
#include <functional>

#include "commands.hpp"
#include "io/errors.hpp"

namespace pidflo::conformance {
namespace {

/// What was typed. The commands share the fields that they have in common.
struct Arguments {
  RunOptions run;
  FuzzOptions fuzz;
  std::string id;
  std::string folder;
  std::string old_report;
  std::string new_report;
};

CLI::Option* add_repeatable(CLI::App& command, const std::string& flag, const std::string& type,
                            std::vector<std::string>& values, const std::string& help) {
  return command.add_option(flag, values, help)->allow_extra_args(false)->type_name(type);
}

void add_vectors_option(CLI::App& command, SuiteOptions& options) {
  add_repeatable(command, "--vectors", "FILE|DIR", options.vectors,
                 "Use these vectors instead of the built-in ones; earns no profile");
}

void add_suite_options(CLI::App& command, SuiteOptions& options) {
  add_repeatable(command, "--profile", "NAME", options.profiles,
                 "Only these profiles; a run fails unless it earns each")
      ->delimiter(',');
  add_repeatable(command, "--filter", "TEXT", options.filters,
                 "Only cases whose id holds this text, or whose id or profile fits this pattern");
  command.add_option("--shard", options.shard, "Only the i-th of n equal parts")->type_name("i/n");
  add_vectors_option(command, options);
}

void add_adapter_options(CLI::App& command, AdapterOptions& options) {
  CLI::Option* shell =
      command
          .add_option("--command", options.command,
                      "A shell command to run for each case, with {from} and {to}; it exits "
                      "0 with output, 1 to reject, 69 if unsupported")
          ->type_name("COMMAND");
  add_repeatable(command, "--conversions", "FROM:TO,...", options.conversions,
                 "What the command supports (default: everything)")
      ->delimiter(',')
      ->needs(shell);
  command.add_option("--name", options.name, "The command's name and version, for reports")
      ->needs(shell);
  command.add_option("--timeout", options.timeout, "The time allowed for one case (default: 10)")
      ->type_name("SECONDS");
  command.footer("Name a long-lived adapter last: -- ADAPTER [ARG...]");
}

void add_run_options(CLI::App& command, RunOptions& options) {
  add_adapter_options(command, options.adapter);
  add_suite_options(command, options.suite);
  command.add_option("--jobs", options.jobs, "How many adapters to run at once (default: 1)")
      ->type_name("N")
      ->check(CLI::Range(1, 256));
  add_repeatable(command, "--report", "FILE", options.reports,
                 "Write a report: .json, .xml (JUnit), .html or .md");
  CLI::Option* known = command
                           .add_option("--known-failures", options.known_failures,
                                       "Excuse the cases listed; fail if the list is stale")
                           ->type_name("FILE");
  command
      .add_option("--write-known-failures", options.write_known_failures,
                  "Write that list from this run")
      ->type_name("FILE")
      ->excludes(known);
}

void add_fuzz_options(CLI::App& command, FuzzOptions& options, RunOptions& run) {
  const CLI::Range count(1, 1'000'000'000);
  command.add_option("--seconds", options.seconds, "How long to send inputs (default: 60)")
      ->type_name("N");
  command.add_option("--seed", options.seed, "Send the inputs of an earlier run again")
      ->type_name("S")
      ->check(CLI::NonNegativeNumber);
  command.add_option("--max-inputs", options.most_inputs, "Stop after this many inputs")
      ->type_name("N")
      ->check(count);
  command.add_option("--max-faults", options.most_faults, "Stop after this many (default: 20)")
      ->type_name("N")
      ->check(count);
  command
      .add_option("--save", options.folder, "Where faults go, as vectors (default: pidflo-faults)")
      ->type_name("DIR");
  add_repeatable(command, "--profile", "NAME", run.suite.profiles,
                 "Start only from the cases of these profiles")
      ->delimiter(',');
  add_adapter_options(command, run.adapter);
}

/// Each command leaves its work in `action`, to be done once parsing is over.
void add_commands(CLI::App& app, Arguments& arguments, std::function<int()>& action) {
  const auto add = [&](const char* name, const char* help, std::function<int()> work) -> CLI::App& {
    return *app.add_subcommand(name, help)->callback([&action, work = std::move(work)] {
      action = work;
    });
  };
  SuiteOptions& suite = arguments.run.suite;

  add_run_options(add("run", "Test an implementation", [&] { return run_command(arguments.run); }),
                  arguments.run);
  add_fuzz_options(add("fuzz", "Compare an implementation with the reference on mutated inputs",
                       [&] { return fuzz_command(arguments.fuzz, arguments.run); }),
                   arguments.fuzz, arguments.run);
  add("adapter", "Serve the reference codec over the adapter protocol", adapter_command);
  add_suite_options(add("list", "Print one case a line", [&] { return list_command(suite); }),
                    suite);

  CLI::App& show = add("show", "Print the input and expectation of a case or vector",
                       [&] { return show_command(suite.vectors, arguments.id); });
  show.add_option("ID", arguments.id)->required();
  add_vectors_option(show, suite);

  CLI::App& save = add("export", "Write the cases and schemas as plain files",
                       [&] { return export_command(suite, arguments.folder); });
  save.add_option("DIR", arguments.folder, "A new or empty folder")->required();
  add_suite_options(save, suite);

  CLI::App& diff = add("diff", "Compare two JSON reports, and fail on a regression",
                       [&] { return diff_command(arguments.old_report, arguments.new_report); });
  diff.add_option("OLD", arguments.old_report)->required();
  diff.add_option("NEW", arguments.new_report)->required();
}

int run_program(int argc, char** argv) {
  Arguments arguments;
  arguments.run.program = argv[0];
  // The adapter's words are split off first, since CLI11 would read "[a,b]" as a list.
  char** const end = argv + argc;
  char** const separator = std::find(argv, end, std::string_view("--"));
  if (separator != end) arguments.run.adapter.arguments.assign(separator + 1, end);

  CLI::App app("Tests an implementation of IETF location objects for conformance.",
               "pidflo-conform");
  app.set_version_flag("--version", "pidflo-conform " + std::string(version()));
  app.require_subcommand(0, 1);
  std::function<int()> action;
  add_commands(app, arguments, action);
  try {
    app.parse(static_cast<int>(separator - argv), argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? exit_success : exit_usage;
  }
  if (!action) {
    std::fputs(app.help().c_str(), stderr);
    return exit_usage;
  }
  if (separator != end && app.get_subcommands()[0]->get_option_no_throw("--command") == nullptr) {
    throw UsageError("this command takes no adapter after --");
  }
  return action();
}

}  // namespace
}  // namespace pidflo::conformance

int main(int argc, char** argv) {
  using namespace pidflo::conformance;
  try {
    return run_program(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "pidflo-conform: %s\n", error.what());
    return dynamic_cast<const AdapterError*>(&error) != nullptr ? exit_failure : exit_usage;
  }
}
