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

/// An input is converted to the formats of one lane. A new format joins a lane, and this number
/// stays, so that every saved input keeps the conversion that it was saved for.
constexpr std::size_t lanes = 8;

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
    require(false, "a conversion loses only what it reports",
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
    require(printable(entry.meaning) == entry.meaning, "the trace is safe to print", entry.label);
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

}  // namespace

std::optional<std::string> require_conversion(Codec& codec, Format from, const Document& document,
                                              Format to, const WriteOptions& options) {
  const Result<std::string> written = codec.write(to, document, options);
  require_sound(written);
  if (!written.value) {
    require(to != Format::json && std::ranges::any_of(written.findings, cannot_carry),
            "a writer refuses only what its format cannot carry", listed(written.findings));
    return std::nullopt;
  }
  const std::string output = shown(to, *written.value);

  const Result<Document> back = codec.read(to, *written.value);
  require(back.value.has_value(), "what is written can be read", output + listed(back.findings));
  require(to != Format::json || back.value == document, "JSON loses nothing", output);
  std::vector<Finding> losses = written.findings;
  losses.insert(losses.end(), back.findings.begin(), back.findings.end());
  require_same_meaning(document, *back.value, losses, {from, to});

  const Result<std::string> again = codec.write(to, *back.value, options);
  require(again.value == written.value, "writing is idempotent",
          output + shown(to, again.value.value_or("")) + listed(again.findings));
  return written.value;
}

void require_round_trips(Format format, std::string_view input) {
  Codec codec;
  const Result<Document> read = codec.read(format, input);
  require_sound(read);
  if (is_binary(format)) require_traced_reading(format, input, read);
  if (!read.value) return;

  const std::size_t choice = choice_from(input);
  const bool varied = choice / lanes % 2 == 1;
  const WriteOptions options{
      .keep_polygon_altitude = varied, .polk_narrow_types = varied, .dhcp_option_123 = varied};
  require_conversion(codec, format, *read.value, format, options);
  for (const Format other : all_formats()) {
    if (other != format && static_cast<std::size_t>(other) % lanes == choice % lanes) {
      require_conversion(codec, format, *read.value, other, options);
    }
  }
}

}  // namespace pidflo::fuzz
