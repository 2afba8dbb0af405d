#include <fmt/format.h>

#include "commands.hpp"
#include "formats.hpp"
#include "pidflo/check.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

Result<Document> read_and_check(const Item& item) {
  Result<Document> checked = check::Checker().check(*item.format, item.bytes);
  std::erase_if(checked.findings,
                [](const Finding& finding) { return finding.rule->level == Level::note; });
  return checked;
}

}  // namespace

ExitCode run_convert(const ConvertOptions& options) {
  if (options.hex && !is_binary(options.to)) {
    throw UsageError(fmt::format("--hex is for binary formats, and {} is text", name(options.to)));
  }
  if (options.write.value_only && descriptor_of(options.to).detection.missing_header == nullptr) {
    throw UsageError(
        fmt::format("--value-only leaves out a header, and {} has none", name(options.to)));
  }
  auto selected = select_document(options.input, options.strict ? read_and_check : read_as_it_is);
  if (!selected) return ExitCode::failed;
  if (options.strict && selected->has_errors) {
    fmt::print(stderr, "pidflo: nothing is written, because of --strict and the errors above\n");
    return ExitCode::failed;
  }

  Result<std::string> written = Codec().write(options.to, selected->document, options.write);
  selected->print(std::move(written.findings));
  if (!written.value) return ExitCode::failed;
  if (!options.write.value_only) selected->check_output(options.to, *written.value);

  const bool to_terminal = (options.output.empty() || options.output == "-") && is_terminal(stdout);
  if (is_binary(options.to) && (options.hex || to_terminal)) {
    *written.value = to_hex(*written.value) + '\n';
  }
  write_output(options.output, *written.value);
  return ExitCode::success;
}

}  // namespace pidflo::cli
