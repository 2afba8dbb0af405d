#include <fmt/format.h>

#include "commands.hpp"
#include "describe.hpp"
#include "outline.hpp"
#include "reader.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

/// Bytes beside their meaning. A long field runs on below its first line.
std::string annotate(std::string_view bytes, const Trace& trace) {
  constexpr std::size_t bytes_per_line = 8;
  std::string out;
  for (const TraceEntry& entry : trace) {
    const std::string_view field = bytes.substr(entry.offset, entry.length);
    std::string first = fmt::format(
        "{:>5}  {:<23}  {:<26} {}", entry.offset, to_hex(field.substr(0, bytes_per_line), " "),
        fmt::format("{:{}}{}", "", 2 * entry.depth, entry.label), entry.meaning);
    first.erase(first.find_last_not_of(' ') + 1);
    out.append(first).append("\n");
    for (std::size_t done = bytes_per_line; done < field.size(); done += bytes_per_line) {
      out += fmt::format("{:7}{}\n", "", to_hex(field.substr(done, bytes_per_line), " "));
    }
  }
  return out;
}

}  // namespace

ExitCode run_explain(const InputOptions& options) {
  const std::optional<Item> item = select_item(options);
  if (!item) return ExitCode::failed;
  const Format format = *item->format;
  Findings findings;
  Trace trace;
  // A trace takes a hundred times the memory of its bytes.
  const bool is_traced = item->bytes.size() <= std::size_t{1} << 20;
  const Document document =
      Reader().read(format, item->bytes, findings, is_traced ? &trace : nullptr);

  // The bytes up to a fault are what a person needs in order to find it; half a document is not.
  std::string out;
  if (is_binary(format)) {
    out = fmt::format(
        "{}, {} bytes\n{}", name(format), item->bytes.size(),
        is_traced ? annotate(item->bytes, trace) : "more than 1 MiB is not listed byte by byte\n");
    for (const Location& location : document.locations) {
      if (!findings.refused()) out += fmt::format("location: {}\n", summarize(location));
    }
  } else if (!findings.refused()) {
    out = fmt::format("{}, by line\n{}", name(format), outline(document, item->source));
  }
  write_output("", out);
  std::fflush(stdout);
  item->source.renumber(findings.list());
  print_findings(item->source, findings.list());
  return findings.refused() ? ExitCode::failed : ExitCode::success;
}

}  // namespace pidflo::cli
