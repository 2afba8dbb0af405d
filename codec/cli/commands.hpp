#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input.hpp"
#include "io.hpp"
#include "pidflo/codec.hpp"

// Every command may throw `UsageError`.

namespace pidflo::cli {

struct ConvertOptions {
  InputOptions input;
  Format to = Format::xml;
  WriteOptions write;
  bool strict = false;
  bool hex = false;
  std::string output;
};
ExitCode run_convert(const ConvertOptions& options);

struct CheckOptions {
  std::vector<std::string> paths;
  std::optional<Format> from;
  std::string report = "text";
  std::string schema;
  std::string expected;
  std::vector<std::string> policies;
  std::vector<std::string> emergency_numbers;
  std::vector<std::string> ignored;  ///< Ids of rules.
  std::string fail_on = "error";
  bool verbose = false;
};
ExitCode run_check(const CheckOptions& options);

ExitCode run_explain(const InputOptions& options);

/// What `resolve` and `draw` share.
struct GeometryOptions {
  InputOptions input;
  std::string at;
  std::string origin;
  std::string output;
};

struct ResolveOptions : GeometryOptions {
  std::string to = "xml";
};
ExitCode run_resolve(const ResolveOptions& options);

struct DrawOptions : GeometryOptions {
  std::string map_image;
};
ExitCode run_draw(const DrawOptions& options);

struct RulesOptions {
  std::string report = "text";        ///< Or "json" or "markdown".
  std::vector<std::string> policies;  ///< If there are any, only their rules are listed.
};
ExitCode run_rules(const RulesOptions& options);

}  // namespace pidflo::cli
