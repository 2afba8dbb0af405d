#include <cstdio>
#include <initializer_list>

#include "command_line.hpp"
#include "commands.hpp"
#include "io/errors.hpp"

namespace pidflo::conformance {
namespace {

using Options = std::vector<command_line::Option>;

/// What was typed. The commands share the fields that they have in common.
struct Arguments {
  RunOptions run;
  FuzzOptions fuzz;
  std::vector<std::string> files;
  std::string id;
  std::string folder;
  std::string sample_format;
  std::string language;
  std::string old_report;
  std::string new_report;
  bool lists_all = false;
  bool as_corpus = false;
};

Options in_turn(std::initializer_list<Options> groups) {
  Options all;
  for (const Options& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

command_line::Option vectors_option(SuiteOptions& options) {
  return {"--vectors", "FILE|DIR",
          "Use these vectors instead of the built-in ones; earns no profile", &options.vectors};
}

command_line::Option profile_option(SuiteOptions& options, const char* purpose) {
  return {.names = "--profile",
          .value = "NAME,...",
          .purpose = purpose,
          .target = &options.profiles,
          .comma_separated = true};
}

Options suite_options(SuiteOptions& options) {
  return {profile_option(options, "Only these profiles; a run fails unless it earns each"),
          {"--filter", "TEXT",
           "Only cases whose id holds this text, or whose id or profile fits this pattern",
           &options.filters},
          {.names = "--tier",
           .value = "TIER,...",
           .purpose = "Only the must cases of these tiers; a run demands only these",
           .target = &options.tiers,
           .comma_separated = true,
           .choices = {tier_names.begin(), tier_names.end()}},
          {.names = "--edition",
           .value = "N",
           .purpose = "The cases and demands of this edition (default: the latest)",
           .target = [&options](int edition) { options.edition = edition; },
           .range = {{first_edition, latest_edition}}},
          {"--shard", "I/N", "Only part I of N equal parts", &options.shard},
          vectors_option(options)};
}

Options adapter_options(AdapterOptions& options) {
  return {
      {"--", "ADAPTER [ARG...]",
       "The implementation to test: a program that answers the adapter protocol on its "
       "standard input and output. Give either this or --command",
       &options.arguments},
      {"--command", "COMMAND",
       "A shell command to run for each case, with {from} and {to}; it exits 0 with output, "
       "1 to reject, 69 if unsupported",
       &options.command},
      {.names = "--conversions",
       .value = "FROM:TO,...",
       .purpose = "What the command supports (default: everything but sip and place)",
       .target = &options.conversions,
       .comma_separated = true,
       .needs = "--command"},
      {.names = "--lacks",
       .value = "NAME,...",
       .purpose = "The features and profiles that the command does not support",
       .target = &options.lacks,
       .comma_separated = true,
       .needs = "--command"},
      {.names = "--name",
       .value = "TEXT",
       .purpose = "The command's name and version, for reports",
       .target = &options.name,
       .needs = "--command"},
      {"--timeout", "SECONDS", "The time allowed for one case (default: 10)", &options.timeout}};
}

Options verdict_options(RunOptions& options) {
  return {{"--report", "FILE", "Write a report: .json, .xml (JUnit), .html, .md or .svg (a badge)",
           &options.reports},
          {"--build", "TEXT", "Name the tested build in the reports, such as by its commit",
           &options.build},
          {"--tester", "TEXT", "Name who ran the suite in the reports", &options.tester},
          {"--known-failures", "FILE", "Excuse the failures listed, and fail on any change to them",
           &options.known_failures},
          {.names = "--write-known-failures",
           .value = "FILE",
           .purpose = "Write that list from this run; its comments and the cases not run stay",
           .target = &options.write_known_failures,
           .excludes = "--known-failures"},
          {.names = "--fail-on",
           .value = "LEVEL",
           .purpose = "Fail on the faults of cases down to this level (default: must)",
           .target = &options.fail_on,
           .choices = {level_names.begin(), level_names.end()}}};
}

command_line::Command describe_run(RunOptions& options) {
  const Options own = {{.names = "--jobs",
                        .value = "N",
                        .purpose = "How many adapters to run at once (default: 1)",
                        .target = &options.jobs,
                        .range = {{1, 256}}},
                       {"--record", "FILE",
                        "Save each answer as it arrives, for judge and --resume", &options.record},
                       {.names = "--resume",
                        .purpose = "Ask only the cases that the record lacks",
                        .target = &options.resumes,
                        .needs = "--record"}};
  return {.name = "run",
          .purpose = "Test an implementation",
          .options = in_turn({adapter_options(options.adapter), suite_options(options.suite), own,
                              verdict_options(options)}),
          .example = "pidflo-conform run --report report.html -- python3 adapter.py",
          .failure = "The implementation did not pass, and the output says why",
          .run = [&] { return run_command(options); }};
}

command_line::Command describe_judge(std::vector<std::string>& records, RunOptions& options) {
  const Options own = {{"RECORD", "",
                        "What run --record saved, one file for each shard; or a sample's folder",
                        &records}};
  return {.name = "judge",
          .purpose = "Give the verdict on recorded answers",
          .options = in_turn({own, suite_options(options.suite), verdict_options(options)}),
          .example = "pidflo-conform judge --report report.html shard-1.jsonl shard-2.jsonl",
          .failure = "The implementation did not pass, and the output says why",
          .run = [&] { return judge_command(records, options); }};
}

command_line::Command describe_fuzz(FuzzOptions& options, RunOptions& run) {
  const command_line::Range count = {1, 1'000'000'000};
  const Options own = {
      {"--seconds", "N", "How long to send inputs (default: 60)", &options.seconds},
      {.names = "--seed",
       .value = "N",
       .purpose = "Send the inputs of an earlier run again",
       .target = &options.seed,
       .range = {{0}}},
      {.names = "--max-inputs",
       .value = "N",
       .purpose = "Stop after this many inputs",
       .target = &options.most_inputs,
       .range = count},
      {.names = "--max-faults",
       .value = "N",
       .purpose = "Stop after this many new faults (default: 20)",
       .target = &options.most_faults,
       .range = count},
      {"--known-failures", "FILE",
       "Pass over the causes in this list of known failures, or in this JSON report",
       &run.known_failures},
      {"--save", "DIR", "Where faults go, as vectors (default: pidflo-faults)", &options.folder},
      profile_option(run.suite, "Start only from the cases of these profiles")};
  return {.name = "fuzz",
          .purpose = "Compare an implementation with the reference on mutated inputs",
          .options = in_turn({own, adapter_options(run.adapter)}),
          .example = "pidflo-conform fuzz --seconds 20 -- python3 adapter.py",
          .failure = "A fault was found, or no answer could be judged",
          .run = [&] { return fuzz_command(options, run); }};
}

command_line::Command describe_export(Arguments& arguments) {
  SuiteOptions& suite = arguments.run.suite;
  command_line::Option sample = {
      "--sample", "FORMAT", "Write about 20 locations to key into a product that sends this format",
      &arguments.sample_format};
  for (const Format format : all_formats()) {
    if (format != Format::json) sample.choices.emplace_back(name(format));
  }
  const Options own = {
      {"DIR", "", "A new or empty folder", &arguments.folder},
      {"--corpus", "", "Write seeds and dictionaries for a fuzzer instead", &arguments.as_corpus},
      sample};
  return {.name = "export",
          .purpose = "Write the cases and schemas as plain files",
          .options = in_turn({own, suite_options(suite)}),
          .example = "pidflo-conform export cases --profile dhcp4-civic-reader",
          .run = [&] {
            const std::optional<Format> format = format_by_name(arguments.sample_format);
            if (!format) return export_command(suite, arguments.folder, arguments.as_corpus);
            if (arguments.as_corpus) throw UsageError("give either --corpus or --sample");
            return export_sample_command(suite, arguments.folder, *format);
          }};
}

std::vector<command_line::Command> describe_commands(Arguments& arguments) {
  SuiteOptions& suite = arguments.run.suite;
  return {
      describe_run(arguments.run),
      describe_judge(arguments.files, arguments.run),
      describe_fuzz(arguments.fuzz, arguments.run),
      {.name = "adapter",
       .purpose = "Serve the reference codec over the adapter protocol",
       .example = "pidflo-conform run --profile xml-civic-reader -- pidflo-conform adapter",
       .run = adapter_command},
      {.name = "list",
       .purpose = "Print one case a line",
       .options = suite_options(suite),
       .example = "pidflo-conform list --profile xml-civic-reader",
       .failure = "No case was selected",
       .run = [&] { return list_command(suite); }},
      {.name = "show",
       .purpose = "Print the input and expectation of a case or vector",
       .options = {{"ID", "", "The id of a case, as list prints it, or of a vector", &arguments.id},
                   vectors_option(suite)},
       .example = "pidflo-conform show rfc5491/civic-country-only:xml:json",
       .run = [&] { return show_command(suite.vectors, arguments.id); }},
      describe_export(arguments),
      {.name = "new-adapter",
       .purpose = "Write an adapter with one function to fill in",
       .options = {{"DIR", "", "A new or empty folder", &arguments.folder},
                   {.names = "--language",
                    .value = "NAME",
                    .purpose = "The language of the adapter",
                    .target = &arguments.language,
                    .required = true,
                    .choices = adapter_languages()}},
       .example = "pidflo-conform new-adapter --language python my-adapter",
       .run = [&] { return new_adapter_command(arguments.language, arguments.folder); }},
      {.name = "diff",
       .purpose = "Compare two JSON reports, and fail on a regression",
       .options = {{"OLD", "", "The earlier report", &arguments.old_report},
                   {"NEW", "", "The later report", &arguments.new_report},
                   {"--all", "", "List every case that changed", &arguments.lists_all}},
       .example = "pidflo-conform diff old.json new.json",
       .failure = "A tier was lost, or a case fails in a new way",
       .run =
           [&] {
             return diff_command(arguments.old_report, arguments.new_report, arguments.lists_all);
           }},
      {.name = "compare",
       .purpose = "Print one Markdown table across several JSON reports",
       .options = {{"REPORT", "", "A report, for each product or version", &arguments.files}},
       .example = "pidflo-conform compare old.json new.json",
       .run = [&] { return compare_command(arguments.files); }}};
}

int run_program(int argc, char** argv) {
  Arguments arguments;
  arguments.run.program = argv[0];
  const command_line::Program program = {
      .name = "pidflo-conform",
      .version = std::string(version()),
      .purpose = "Test an implementation of IETF location objects for conformance",
      .failure = "The implementation did not pass, or no case was selected",
      .see_also = "pidflo",
      .commands = describe_commands(arguments)};
  return command_line::run(program, argc, argv);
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
