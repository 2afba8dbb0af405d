#include "adapter/protocol.hpp"
#include "io/errors.hpp"
#include "report/diff.hpp"
#include "run/record.hpp"
#include "suite/vector_file.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"
#include "verdict/known_failures.hpp"

namespace pidflo::fuzz {
namespace {

using namespace conformance;

/// Nothing if the input is refused, which takes an `Error` that is safe to print.
template <class Error, class Read>
auto unless_refused(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const Error& error) {
    require(printable(error.what()) == error.what(), "an error is safe to print",
            printable(error.what()));
    return std::nullopt;
  }
}

template <class Error, class Read, class Write>
void require_rewritable(std::string_view input, Read read, Write write) {
  const auto value = unless_refused<Error>([&] { return read(input); });
  if (!value) return;
  const std::string text = write(*value);
  require(write(read(text)) == text, "what is written is read back", text);
}

void require_protocol_lines(std::string_view line) {
  require_rewritable<AdapterError>(line, read_identity, write_identity);
  require_rewritable<AdapterError>(line, read_request, write_request);
  require_rewritable<AdapterError>(
      line, [](std::string_view text) { return read_answer(text, "7"); },
      [](const Answer& answer) { return write_answer("7", answer); });
}

void require_known_failures(std::string_view input) {
  const auto known = unless_refused<UsageError>([&] { return KnownFailures::read("list", input); });
  if (!known) return;
  for (const KnownFailures::Entry& entry : known->entries) {
    require(input.find(entry.id) != std::string_view::npos && entry.line > 1,
            "an entry is from the list", entry.id);
  }
}

void require_report(std::string_view input) {
  const auto report =
      unless_refused<UsageError>([&] { return StoredReport::read(JsonFile("report", input)); });
  require(!report || !diff_reports(*report, *report).has_regression,
          "a report is no regression from itself");
}

}  // namespace

void fuzz_suite(std::string_view input) {
  require_rewritable<UsageError>(
      input, [](std::string_view text) { return read_vectors("vectors", text); }, write_vectors);
  require_protocol_lines(input);
  require_known_failures(input);
  require_report(input);
  unless_refused<UsageError>([&] { return Record::read("record", input); });

  require(from_base64(to_base64(input)) == input, "base64 gives the bytes back");
  const std::optional<std::string> bytes = from_base64(input);
  require(!bytes || bytes->size() <= input.size() * 3 / 4, "base64 holds six bits a character");
}

}  // namespace pidflo::fuzz
