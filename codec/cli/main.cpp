#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "commands.hpp"

namespace pidflo::cli {
namespace {

/// Holds the options of every command, and the exit code of the one that runs.
class CommandLine {
 public:
  CommandLine() : app_("Reads, checks and converts IETF location objects.", "pidflo") {
    app_.set_version_flag("--version", fmt::format("pidflo {}", version()));
    app_.require_subcommand(1);
    app_.footer(
        "Exit status: 0 success, 1 the input failed, 2 wrong usage or a file that cannot be used.");
    add_convert();
    add_check();
    add_explain();
    add_resolve();
    add_draw();
    add_rules();
  }

  ExitCode run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? ExitCode::success : ExitCode::usage;
    }
    return exit_code_;
  }

 private:
  template <class Options>
  CLI::App* add_command(const char* name, const char* purpose, ExitCode (*command)(const Options&),
                        const Options& options) {
    return app_.add_subcommand(name, purpose)->callback([this, command, &options] {
      exit_code_ = command(options);
    });
  }

  template <class Target>
  static CLI::Option* add_format(CLI::App* command, const char* flag, const char* purpose,
                                 Target& target) {
    std::vector<std::string> names;
    for (const Format format : all_formats()) names.emplace_back(name(format));
    names.emplace_back("tlv");
    const auto store = [&target](const std::string& text) {
      if (const auto format = format_by_name(text)) target = Format{*format};
    };
    return command->add_option_function<std::string>(flag, store, purpose)
        ->check(CLI::IsMember(names));
  }

  static void add_input(CLI::App* command, InputOptions& input) {
    command->add_option("FILE", input.path, "A document, hex text, message or capture; - for stdin")
        ->required();
    add_format(command, "--from", "The input's format; detected by default", input.from);
    const auto store = [&input](int index) { input.index = index; };
    command
        ->add_option_function<int>("--index", store,
                                   "Which of several locations to use, counted from 1")
        ->check(CLI::Range(1, std::numeric_limits<int>::max()).description(""));
  }

  static void add_output(CLI::App* command, std::string& path) {
    command->add_option("-o,--output", path,
                        "Write to this file, which is replaced only on success");
  }

  void add_convert() {
    auto* command =
        add_command("convert", "Convert a location to another format", run_convert, convert_);
    add_input(command, convert_.input);
    add_format(command, "--to", "The output's format", convert_.to)->required();
    add_output(command, convert_.output);
    WriteOptions& write = convert_.write;
    command->add_flag("--strict", convert_.strict, "Refuse input that breaks a MUST");
    command->add_flag("--hex", convert_.hex, "Write a binary format as hex text");
    command->add_flag("--keep-polygon-altitude", write.keep_polygon_altitude,
                      "Write a 3D polygon as TLV 120 instead of dropping its altitude");
    command->add_flag("--zero-subnormals", write.zero_subnormals,
                      "Write subnormal floats as zero, closing a covert channel");
    command
        ->add_option_function<int>(
            "--polk-type-bytes", [&write](int bytes) { write.polk_narrow_types = bytes == 1; },
            "The width of a type in tlv-polk; 2 by default")
        ->check(CLI::IsMember({1, 2}));
    command
        ->add_option_function<int>(
            "--dhcp-option", [&write](int code) { write.dhcp_option_123 = code == 123; },
            "The DHCPv4 option for a shape; 144 by default")
        ->check(CLI::IsMember({123, 144}));
  }

  void add_check() {
    auto* command =
        add_command("check", "Report every rule that a location breaks", run_check, check_);
    command
        ->add_option("FILE", check_.paths, "Documents, messages, captures or folders; - for stdin")
        ->required();
    add_format(command, "--from", "The inputs' format; detected by default", check_.from);
    command->add_option("--format", check_.report, "The report's format; text by default")
        ->check(CLI::IsMember({"text", "json", "junit", "sarif"}));
    command->add_option("--schema", check_.schema, "Validate against this XSD instead of pidflo's");
  }

  void add_explain() {
    add_input(add_command("explain", "Show the input beside its meaning", run_explain, explain_),
              explain_);
  }

  static void add_geometry(CLI::App* command, GeometryOptions& options) {
    add_input(command, options.input);
    command->add_option("--at", options.at, "Follow a moving reference to this time")
        ->type_name("TIME");
    command->add_option("--origin", options.origin, "Where a civic reference is on the earth")
        ->type_name("LAT,LON[,ALT]");
    add_output(command, options.output);
  }

  void add_resolve() {
    auto* command = add_command("resolve", "Turn a reference and an offset into a place",
                                run_resolve, resolve_);
    add_geometry(command, resolve_);
    command->add_option("--to", resolve_.to, "The output's format; xml by default")
        ->check(CLI::IsMember({"xml", "json", "geojson"}));
  }

  void add_draw() {
    auto* command = add_command("draw", "Draw a location as SVG", run_draw, draw_);
    add_geometry(command, draw_);
    command->add_option("--map-image", draw_.map_image,
                        "Draw over this local copy of the map; its URL is never fetched");
  }

  void add_rules() {
    add_command("rules", "List the rule table", run_rules, rules_report_)
        ->add_option("--format", rules_report_, "The table's format; text by default")
        ->check(CLI::IsMember({"text", "json", "markdown"}));
  }

  CLI::App app_;
  ConvertOptions convert_;
  CheckOptions check_;
  InputOptions explain_;
  ResolveOptions resolve_;
  DrawOptions draw_;
  std::string rules_report_ = "text";
  ExitCode exit_code_ = ExitCode::success;
};

}  // namespace
}  // namespace pidflo::cli

int main(int argc, char** argv) {
  using pidflo::cli::ExitCode;
  try {
    const ExitCode code = pidflo::cli::CommandLine().run(argc, argv);
    if (std::fflush(stdout) != 0) throw pidflo::cli::UsageError("cannot write standard output");
    return static_cast<int>(code);
  } catch (const std::exception& error) {
    fmt::print(stderr, "pidflo: {}\n", error.what());
    return static_cast<int>(ExitCode::usage);
  }
}
