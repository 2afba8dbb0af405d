#include "targets/conversion.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "meaning/compare.hpp"
#include "model/loss.hpp"
#include "reader.hpp"
#include "targets/losses.hpp"
#include "targets/require.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {
namespace {

/// A trace costs several readings. An odd period keeps it independent of the options.
constexpr std::size_t trace_period = 7;

std::string shown(Format format, std::string_view bytes) {
  return fmt::format("{}: {}\n", name(format), is_binary(format) ? to_hex(bytes) : bytes);
}

bool cannot_carry(const Finding& finding) {
  return std::ranges::count(finding.losses, Fate::refused, &Loss::fate) > 0 ||
         finding.rule->id.starts_with("limit-");
}

void require_same_meaning(Document expected, Document actual, const std::vector<Finding>& losses,
                          const meaning::Comparison& comparison) {
  discount_losses(losses, expected, actual);
  for (const meaning::Difference& difference : meaning::compare(expected, actual, comparison)) {
    fail("a conversion loses only what it reports",
         fmt::format("to {}, {} was {} and is {}\n{}", name(comparison.to), difference.path,
                     difference.expected, difference.actual, listed(losses)));
  }
}

void require_sound_trace(const Trace& trace, std::size_t input_size) {
  std::size_t end = 0;
  for (const TraceEntry& entry : trace) {
    require(entry.offset >= end, "the trace is in order, without overlap", entry.label);
    end = entry.offset + entry.length;
    require(end <= input_size, "the trace lies within the input", entry.label);
    require(is_safe_to_print(entry.meaning), "the trace is safe to print", entry.label);
  }
}

void require_traced_reading(Format format, std::string_view input, const Result<Document>& plain) {
  Findings findings;
  Trace trace;
  const Document document = Reader().read(format, input, findings, &trace);
  require_sound_trace(trace, input.size());
  require(findings.refused() ? !plain.value : document == plain.value, "tracing changes nothing");
  for (const Finding& finding : findings.list()) {
    require(finding.origin.position <= input.size(), "a finding points into the input",
            finding.message);
  }
}

bool is_loss(const Finding& finding) {
  return finding.rule->level == Level::loss || !finding.losses.empty();
}

WriteOptions options_from(std::size_t choice) {
  const bool varied = choice / 8 % 2 == 1;
  return {.keep_polygon_altitude = varied, .polk_narrow_types = varied, .dhcp_option_123 = varied};
}

}  // namespace

std::optional<std::string> require_conversion(Codec& codec, Format from, const Document& document,
                                              Format to, const WriteOptions& options) {
  Result<std::string> written = codec.write(to, document, options);
  require_sound(written);
  if (!written.value) {
    if (to == Format::json || std::ranges::none_of(written.findings, cannot_carry)) {
      fail("a writer refuses only what its format cannot carry", listed(written.findings));
    }
    return std::nullopt;
  }
  const auto output = [&] { return shown(to, *written.value); };

  const Result<Document> back = codec.read(to, *written.value);
  if (!back.value) fail("what is written can be read", output() + listed(back.findings));
  const bool is_equal = back.value == document;
  if (to == Format::json && !is_equal) fail("JSON loses nothing", output());
  // Comparing by meaning is slow, and within one format equal documents mean the same.
  if (from != to || !is_equal || std::ranges::any_of(written.findings, is_loss)) {
    std::vector<Finding> losses = written.findings;
    losses.insert(losses.end(), back.findings.begin(), back.findings.end());
    require_same_meaning(document, *back.value, losses, {from, to});
  }

  const Result<std::string> again = codec.write(to, *back.value, options);
  if (again.value != written.value) {
    fail("writing is idempotent",
         output() + shown(to, again.value.value_or("")) + listed(again.findings));
  }
  return std::move(written.value);
}

Result<Document> require_own_round_trip(Codec& codec, Format format, std::string_view input) {
  Result<Document> read = codec.read(format, input);
  require_sound(read);
  const std::size_t choice = choice_from(input);
  if (is_binary(format) && choice % trace_period == 0) require_traced_reading(format, input, read);
  if (read.value) require_conversion(codec, format, *read.value, format, options_from(choice));
  return read;
}

void require_other_conversions(Codec& codec, Format from, std::string_view input,
                               const Document& document) {
  const WriteOptions options = options_from(choice_from(input));
  for (const Format to : all_formats()) {
    if (to != from) require_conversion(codec, from, document, to, options);
  }
}

}  // namespace pidflo::fuzz
