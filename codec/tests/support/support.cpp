#include "support/support.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace pidflo {

void PrintTo(const Finding& finding, std::ostream* out) {
  *out << finding.rule->id << " at " << finding.where() << ": " << finding.message;
}

void PrintTo(const Number& number, std::ostream* out) { *out << number.text(); }

}  // namespace pidflo

namespace pidflo::testing {
namespace {

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "' ";
}

}  // namespace

std::string bytes(std::string_view hex) {
  std::string digits(hex);
  std::erase_if(digits, [](char c) { return c == ' ' || c == '\n'; });
  if (digits.size() % 2 != 0) throw std::invalid_argument("odd number of hex digits");
  std::string result;
  for (std::size_t i = 0; i < digits.size(); i += 2) {
    result += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
  }
  return result;
}

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot open " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

std::filesystem::path source_path(std::string_view relative) {
  return std::filesystem::path(PIDFLO_SOURCE_DIR) / relative;
}

std::filesystem::path program_path(std::string_view name) {
  return std::filesystem::path(PIDFLO_PROGRAM_DIR) / name;
}

bool have_reference_files() { return !reference_path("").empty(); }

std::filesystem::path reference_path(std::string_view relative) {
  return std::filesystem::path(PIDFLO_REFERENCE_DIR) / relative;
}

std::vector<std::string> rule_ids(const std::vector<Finding>& findings) {
  std::vector<std::string> ids;
  ids.reserve(findings.size());
  for (const Finding& finding : findings) ids.emplace_back(finding.rule->id);
  return ids;
}

const Finding* find_rule(const std::vector<Finding>& findings, std::string_view id) {
  const auto found =
      std::ranges::find(findings, id, [](const Finding& finding) { return finding.rule->id; });
  return found == findings.end() ? nullptr : &*found;
}

ScratchDir::ScratchDir() {
  std::string pattern = std::filesystem::temp_directory_path() / "pidflo-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
  path_ = pattern;
}

ScratchDir::~ScratchDir() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchDir::write(std::string_view name, std::string_view content) const {
  std::filesystem::path file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

ProgramRun run_program(const std::vector<std::string>& arguments, std::string_view input) {
  const ScratchDir scratch;
  const auto out = scratch.path() / "out";
  const auto err = scratch.path() / "err";
  std::string command;
  for (const std::string& argument : arguments) command += shell_word(argument);
  command += "<" + shell_word(scratch.write("in", input).string());
  command += ">" + shell_word(out.string()) + "2>" + shell_word(err.string());
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(out), read_file(err)};
}

}  // namespace pidflo::testing
