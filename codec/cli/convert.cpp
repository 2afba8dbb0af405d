#include <fmt/format.h>

#include "commands.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {

ExitCode run_convert(const ConvertOptions& options) {
  if (options.hex && !is_binary(options.to)) {
    throw UsageError(fmt::format("--hex is for binary formats, and {} is text", name(options.to)));
  }
  Codec codec;
  const auto selected = select_document(options.input, codec);
  if (!selected) return ExitCode::failed;
  if (options.strict && selected->has_errors) {
    fmt::print(stderr, "pidflo: nothing is written, because of --strict and the errors above\n");
    return ExitCode::failed;
  }

  Result<std::string> written = codec.write(options.to, selected->document, options.write);
  selected->print(std::move(written.findings));
  if (!written.value) return ExitCode::failed;

  const bool to_terminal = (options.output.empty() || options.output == "-") && is_terminal(stdout);
  if (is_binary(options.to) && (options.hex || to_terminal)) {
    *written.value = to_hex(*written.value) + '\n';
  }
  write_output(options.output, *written.value);
  return ExitCode::success;
}

}  // namespace pidflo::cli
