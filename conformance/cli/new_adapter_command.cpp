#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <span>
#include <utility>
#include <variant>

#include "commands.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "json/vocabulary.hpp"
#include "model/civic_table.hpp"
#include "model/shape.hpp"
#include "program/files.hpp"
#include "text/embedded_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

/// The files of conformance/adapters/templates, with names such as "c/adapter.c".
std::span<const EmbeddedFile> adapter_templates();

namespace {

struct Template {
  std::string_view language;
  std::string_view function;  ///< The one to fill in.
  std::string_view source;    ///< The file with that function.
  std::string_view model;     ///< The file that builds and reads the JSON model.
  std::string_view commands;  ///< The first of its README, which build and run it.
};

constexpr auto templates = std::to_array<Template>({
    {"c", "convert", "adapter.c", "model.h",
     "cc -o adapter adapter.c && pidflo-conform run -- ./adapter"},
    {"csharp", "CallProduct", "Adapter.cs", "Model.cs",
     "mcs -out:adapter.exe Adapter.cs Model.cs && pidflo-conform run -- mono adapter.exe"},
    {"java", "convert", "Adapter.java", "Model.java",
     "javac Adapter.java Model.java && pidflo-conform run -- java -cp . Adapter"},
    {"python", "convert", "adapter.py", "model.py", "pidflo-conform run -- python3 adapter.py"},
    {"javascript", "convert", "adapter.mjs", "model.mjs", "pidflo-conform run -- node adapter.mjs"},
});

/// The civic elements, five to a line. `pattern` is a format with {name} and {catype}.
std::vector<std::string> civic_table_lines(std::string_view pattern) {
  constexpr std::size_t per_line = 5;
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < civic_elements.size(); ++i) {
    std::string& line = i % per_line == 0 ? lines.emplace_back() : lines.back() += ' ';
    line += fmt::format(fmt::runtime(pattern), fmt::arg("name", civic_elements[i].name),
                        fmt::arg("catype", static_cast<int>(civic_elements[i].type)));
  }
  return lines;
}

/// `pattern` is a format with {name} and {keys}: that of the positions, then those of the measures.
std::string shape_table_line(std::string_view pattern, const Shape& shape) {
  std::string keys = fmt::format("\"{}\"", json::positions_key(shape));
  for_each_measure(shape, [&](std::string_view name, Quantity, const Number&) {
    keys += fmt::format(", \"{}\"", name);
  });
  return fmt::format(fmt::runtime(pattern), fmt::arg("name", shape_name(shape)),
                     fmt::arg("keys", keys));
}

std::vector<std::string> shape_table_lines(std::string_view pattern) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return std::vector{shape_table_line(pattern, Shape(std::in_place_index<Index>))...};
  }(std::make_index_sequence<std::variant_size_v<Shape>>());
}

/// Replaces the comment line that holds `marker` with a table. The rest of that line is the pattern
/// of a row, so a template is valid source as it stands, and holds no copy of the codec's tables.
void fill_in_table(std::string& source, std::string_view marker,
                   std::vector<std::string> (*table_lines)(std::string_view pattern)) {
  const std::size_t at = source.find(marker);
  const std::size_t start = source.rfind('\n', at) + 1;
  const std::size_t end = source.find('\n', at) + 1;
  const std::size_t pattern = at + marker.size();
  const std::string indent(source.find_first_not_of(' ', start) - start, ' ');
  std::string table;
  for (const std::string& line : table_lines(trim(source.substr(pattern, end - pattern)))) {
    table += fmt::format("{}{}\n", indent, line);
  }
  source.replace(start, end - start, table);
}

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
    if (!name.starts_with(prefix)) continue;
    const std::string_view file = name.substr(prefix.size());
    std::string source(content);
    if (file == chosen.model) {
      fill_in_table(source, "@elements", civic_table_lines);
      fill_in_table(source, "@shapes", shape_table_lines);
    }
    write_file(root / file, source);
  }

  // `cd` would take a leading hyphen for an option.
  const std::array<std::string, 2> enter = {"cd", folder.starts_with('-') ? "./" + folder : folder};
  print(fmt::format("Wrote an adapter. Fill in the function `{}` of {}.\n", chosen.function,
                    printable((root / chosen.source).string())));
  print(fmt::format("{} has the civic names and the shapes, and builds and reads the JSON.\n",
                    chosen.model));
  print(fmt::format(
      "Until it is filled in, the adapter answers `unsupported`. To run it:\n\n  {} && {}\n",
      printable(shell_line(enter)), chosen.commands));
  return exit_success;
}

}  // namespace pidflo::conformance
