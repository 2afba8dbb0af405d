#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "options.hpp"

// The commands of pidflo-conform. Each returns its exit code, or throws an error of io/errors.hpp.

namespace pidflo::conformance {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;
inline constexpr int exit_usage = 2;

struct RunOptions {
  std::string program;  ///< As it was invoked, for the commands that run a case again.
  SuiteOptions suite;
  AdapterOptions adapter;
  std::size_t jobs = 1;
  std::vector<std::string> reports;
  std::string known_failures;
  std::string write_known_failures;
  std::string fail_on = "must";
  std::string build;
  std::string tester;
  std::string record;
  bool resumes = false;
};

struct FuzzOptions {
  double seconds = 60;
  std::optional<std::uint64_t> seed;
  std::size_t most_inputs = SIZE_MAX;
  std::size_t most_faults = 20;
  std::string folder = "pidflo-faults";
};

int run_command(const RunOptions& options);
int judge_command(const std::vector<std::string>& record_paths, const RunOptions& options);
int fuzz_command(const FuzzOptions& options, const RunOptions& run);
int adapter_command();
int list_command(const SuiteOptions& options);
int show_command(const std::vector<std::string>& vector_paths, const std::string& id);
int export_command(const SuiteOptions& options, const std::string& folder, bool as_corpus);
int export_sample_command(const SuiteOptions& options, const std::string& folder, Format format);
int new_adapter_command(const std::string& language, const std::string& folder);
std::vector<std::string> adapter_languages();
int diff_command(const std::string& old_path, const std::string& new_path, bool lists_all);
int compare_command(const std::vector<std::string>& paths);

}  // namespace pidflo::conformance
