#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"
#include "pidflo/number.hpp"

namespace pidflo {
void PrintTo(const Finding& finding, std::ostream* out);
void PrintTo(const Number& number, std::ostream* out);
}  // namespace pidflo

namespace pidflo::testing {

/// Bytes from hex digits; blanks are skipped.
std::string bytes(std::string_view hex);

std::string read_file(const std::filesystem::path& path);
std::filesystem::path source_path(std::string_view relative);
std::filesystem::path program_path(std::string_view name);

/// Whether PIDFLO_REFERENCE_DIR is set. A test that needs it skips otherwise.
bool have_reference_files();
std::filesystem::path reference_path(std::string_view relative);

std::vector<std::string> rule_ids(const std::vector<Finding>& findings);

/// The first finding under a rule, or null.
const Finding* find_rule(const std::vector<Finding>& findings, std::string_view id);

/// A folder that is removed with this object.
class ScratchDir {
 public:
  ScratchDir();
  ScratchDir(const ScratchDir&) = delete;
  ScratchDir& operator=(const ScratchDir&) = delete;
  ~ScratchDir();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

struct ProgramRun {
  int exit_code;
  std::string out;
  std::string err;
};

ProgramRun run_program(const std::vector<std::string>& arguments, std::string_view input = {});

}  // namespace pidflo::testing
