#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <span>

#include "commands.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "program/files.hpp"
#include "text/embedded_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

/// The files of conformance/adapters/templates, with names such as "c/adapter.c".
std::span<const EmbeddedFile> adapter_templates();

namespace {

struct Template {
  std::string_view language;
  std::string_view source;    ///< The file with the function to fill in.
  std::string_view commands;  ///< Those of its README, which build and run it.
};

constexpr auto templates = std::to_array<Template>({
    {"c", "adapter.c", "cc -o adapter adapter.c && pidflo-conform run -- ./adapter"},
    {"java", "Adapter.java", "javac Adapter.java && pidflo-conform run -- java -cp . Adapter"},
    {"python", "adapter.py", "pidflo-conform run -- python3 adapter.py"},
    {"javascript", "adapter.mjs", "pidflo-conform run -- node adapter.mjs"},
});

}  // namespace

std::vector<std::string> adapter_languages() {
  std::vector<std::string> languages;
  languages.reserve(templates.size());
  for (const Template& each : templates) languages.emplace_back(each.language);
  return languages;
}

int new_adapter_command(const std::string& language, const std::string& folder) {
  const Template& chosen = *std::ranges::find(templates, language, &Template::language);
  const std::filesystem::path root(folder);
  if (folder.empty() ||
      (exists(root) && (!is_directory(root) || !std::filesystem::is_empty(root)))) {
    throw UsageError(fmt::format("{} is not a new or empty folder", quote(folder)));
  }
  const std::string prefix = language + '/';
  for (const auto& [name, content] : adapter_templates()) {
    if (name.starts_with(prefix)) write_file(root / name.substr(prefix.size()), content);
  }

  // `cd` would take a leading hyphen for an option.
  const std::array<std::string, 2> enter = {"cd", folder.starts_with('-') ? "./" + folder : folder};
  print(fmt::format("Wrote an adapter. Fill in the function `convert` of {}.\n",
                    printable((root / chosen.source).string())));
  print(fmt::format("Until then it answers `unsupported`. To run it:\n\n  {} && {}\n",
                    printable(shell_line(enter)), chosen.commands));
  return exit_success;
}

}  // namespace pidflo::conformance
