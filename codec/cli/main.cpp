#include <fmt/format.h>

#include "command_line.hpp"
#include "commands.hpp"
#include "policy/policies.hpp"

namespace pidflo::cli {
namespace {

using command_line::Command;
using command_line::Option;

/// What was typed.
struct Arguments {
  ConvertOptions convert;
  CheckOptions check;
  InputOptions explain;
  ResolveOptions resolve;
  DrawOptions draw;
  RulesOptions rules;
};

template <class Options>
std::function<int()> calling(ExitCode (*command)(const Options&), const Options& options) {
  return [command, &options] { return static_cast<int>(command(options)); };
}

template <class Target>
Option format_option(const char* flag, const char* purpose, Target& target) {
  const auto store = [&target](const std::string& text) {
    if (const auto format = format_by_name(text)) target = Format{*format};
  };
  Option option{flag, "FORMAT", purpose, store};
  for (const Format format : all_formats()) option.choices.emplace_back(name(format));
  option.choices.emplace_back("tlv");
  return option;
}

Option policy_option(const char* purpose, std::vector<std::string>& names) {
  Option option{.names = "--policy",
                .value = "NAME",
                .purpose = purpose,
                .target = &names,
                .comma_separated = true};
  for (const policy::Policy& each : policy::all_policies) option.choices.emplace_back(each.name());
  return option;
}

Option output_option(std::string& path) {
  return {"-o,--output", "FILE", "Write to this file, which is replaced only on success", &path};
}

/// The options that choose one location, and then `others`.
std::vector<Option> after_input(InputOptions& input, std::vector<Option> others = {}) {
  others.insert(
      others.begin(),
      {{"FILE", "", "A document, hex, message, log or capture; - for standard input", &input.path},
       format_option("--from", "The input's format (default: detected)", input.from),
       {.names = "--index",
        .value = "N",
        .purpose = "Which of several locations to use",
        .target = [&input](int index) { input.index = index; },
        .range = {{1}}}});
  return others;
}

std::vector<Option> geometry_options(GeometryOptions& options, Option own) {
  return after_input(
      options.input,
      {{"--at", "TIME", "Follow a moving reference to this time", &options.at},
       {"--origin", "LAT,LON[,ALT]", "Where a civic reference is on the earth", &options.origin},
       output_option(options.output),
       std::move(own)});
}

Command describe_convert(ConvertOptions& options) {
  WriteOptions& write = options.write;
  Option to = format_option("--to", "The output's format", options.to);
  to.required = true;
  std::vector<Option> own = {
      to,
      output_option(options.output),
      {"--strict", "", "Refuse input in which check finds an error", &options.strict},
      {"--hex", "", "Write a binary format as hex text", &options.hex},
      {"--value-only", "", "Write a DHCP option or an LLDP-MED TLV without its header",
       &write.value_only},
      {"--keep-polygon-altitude", "",
       "Write a 3D polygon as TLV 120 instead of dropping its altitude",
       &write.keep_polygon_altitude},
      {"--zero-subnormals", "", "Write subnormal floats as zero, closing a covert channel",
       &write.zero_subnormals},
      {.names = "--polk-type-bytes",
       .value = "N",
       .purpose = "The width of a type in tlv-polk (default: 2)",
       .target = [&write](int bytes) { write.polk_narrow_types = bytes == 1; },
       .choices = {"1", "2"}},
      {.names = "--dhcp-option",
       .value = "CODE",
       .purpose = "The DHCPv4 option for a shape (default: 144)",
       .target = [&write](int code) { write.dhcp_option_123 = code == 123; },
       .choices = {"123", "144"}}};
  return {.name = "convert",
          .purpose = "Convert a location to another format",
          .options = after_input(options.input, std::move(own)),
          .example = "pidflo convert --to tlv --hex site.xml",
          .failure = "The input was refused, or the output's format cannot carry it",
          .run = calling(run_convert, options)};
}

Command describe_check(CheckOptions& options) {
  std::vector<Option> own = {
      {"FILE", "", "Documents, messages, logs, captures or folders; - for standard input",
       &options.paths},
      format_option("--from", "The inputs' format (default: detected)", options.from),
      {.names = "--format",
       .value = "FORMAT",
       .purpose = "The report's format (default: text)",
       .target = &options.report,
       .choices = {"text", "json", "junit", "sarif"}},
      policy_option("Also apply the rules of this policy", options.policies),
      {.names = "--emergency-number",
       .value = "NUMBER",
       .purpose = "With --policy emergency, a call to this number is one too",
       .target = &options.emergency_numbers,
       .comma_separated = true},
      {"--expect", "FILE", "Fail unless each location is this one, and say how far off it is",
       &options.expected},
      {"--schema", "FILE", "Validate against this XSD instead of pidflo's", &options.schema},
      {.names = "--ignore",
       .value = "RULE",
       .purpose = "Neither list nor fail on this rule",
       .target = &options.ignored,
       .comma_separated = true},
      {.names = "--fail-on",
       .value = "LEVEL",
       .purpose = "The least level that fails the check (default: error)",
       .target = &options.fail_on,
       .choices = {"error", "warning"}},
      {"-v,--verbose", "", "List the notes too, instead of counting them", &options.verbose}};
  return {.name = "check",
          .purpose = "Report every rule that a location breaks",
          .options = std::move(own),
          .example = "pidflo check --format json site.xml",
          .failure = "An error was found, or with --fail-on a warning",
          .run = calling(run_check, options)};
}

Command describe_explain(InputOptions& options) {
  return {.name = "explain",
          .purpose = "Show the input beside its meaning",
          .options = after_input(options),
          .example = "pidflo explain site.xml",
          .failure = "The input was refused",
          .run = calling(run_explain, options)};
}

Command describe_resolve(ResolveOptions& options) {
  const Option to = {.names = "--to",
                     .value = "FORMAT",
                     .purpose = "The output's format (default: xml)",
                     .target = &options.to,
                     .choices = {"xml", "json", "geojson"}};
  return {.name = "resolve",
          .purpose = "Turn a reference and an offset into a place",
          .options = geometry_options(options, to),
          .example = "pidflo resolve --to geojson site.xml",
          .failure = "The input was refused, or cannot be resolved",
          .run = calling(run_resolve, options)};
}

Command describe_draw(DrawOptions& options) {
  const Option map_image = {"--map-image", "FILE",
                            "Draw over this local copy of the map; its URL is never fetched",
                            &options.map_image};
  return {.name = "draw",
          .purpose = "Draw a location as SVG",
          .options = geometry_options(options, map_image),
          .example = "pidflo draw -o site.svg site.xml",
          .failure = "The input was refused, or cannot be drawn",
          .run = calling(run_draw, options)};
}

Command describe_rules(RulesOptions& options) {
  return {.name = "rules",
          .purpose = "List the rule table",
          .options = {{.names = "--format",
                       .value = "FORMAT",
                       .purpose = "The table's format (default: text)",
                       .target = &options.report,
                       .choices = {"text", "json", "markdown"}},
                      policy_option("List only the rules of this policy", options.policies)},
          .example = "pidflo rules --format markdown",
          .run = calling(run_rules, options)};
}

command_line::Program describe_program(Arguments& arguments) {
  return {.name = "pidflo",
          .version = std::string(version()),
          .purpose = "Read, check and convert IETF location objects",
          .failure = "The input was refused, or check found an error",
          .see_also = "pidflo-conform",
          .commands = {describe_convert(arguments.convert), describe_check(arguments.check),
                       describe_explain(arguments.explain), describe_resolve(arguments.resolve),
                       describe_draw(arguments.draw), describe_rules(arguments.rules)}};
}

}  // namespace
}  // namespace pidflo::cli

int main(int argc, char** argv) {
  try {
    pidflo::cli::Arguments arguments;
    const int code = pidflo::command_line::run(describe_program(arguments), argc, argv);
    if (std::fflush(stdout) != 0) throw std::runtime_error("cannot write standard output");
    return code;
  } catch (const std::exception& error) {
    fmt::print(stderr, "pidflo: {}\n", error.what());
    return static_cast<int>(pidflo::cli::ExitCode::usage);
  }
}
