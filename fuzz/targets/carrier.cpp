#include <algorithm>
#include <cstdio>
#include <memory>

#include "carrier/container.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"
#include "text/strings.hpp"

namespace pidflo::fuzz {
namespace {

/// Scans up to `most` payloads, and returns each as text. A capture's first `prefix` bytes count as
/// already read.
std::vector<std::string> scanned(std::string_view input, std::size_t prefix, std::size_t most) {
  std::vector<std::string> payloads;
  const carrier::Sink sink = [&](const carrier::Payload& payload) {
    require(payloads.size() < most, "a scan stops when it is told to");
    require(payload.format || !payload.findings.empty(), "a payload has a location or a finding");
    require(printable(payload.label) == payload.label, "a label is safe to print");
    require(payload.frame.value_or(1) - 1 < input.size(), "a frame is one of the input");
    require(std::ranges::all_of(payload.lines,
                                [&](std::size_t line) { return line - 1 < input.size(); }),
            "a line is one of the input");
    require_sound_findings(payload.findings, false);
    payloads.push_back(payload.label + listed(payload.findings) + payload.bytes);
    return payloads.size() < most;
  };
  const carrier::CallPolicy calls{.emergency = choice_from(input) % 3 != 0};
  if (carrier::detect_container(input) != carrier::Container::capture) {
    carrier::scan_file(input, {.calls = calls}, sink);
    return payloads;
  }
  std::string rest(input.substr(prefix));
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      fmemopen(rest.data(), rest.size(), "rb"), std::fclose);
  require(file != nullptr, "the input can be opened as a file");
  carrier::scan_capture(file.get(), input.substr(0, prefix), calls, sink);
  return payloads;
}

}  // namespace

bool fuzz_message(std::string_view input) {
  if (input.empty() || carrier::detect_container(input) == carrier::Container::capture)
    return false;
  std::vector<std::string> payloads = scanned(input, 0, SIZE_MAX);
  if (payloads.size() > 1) payloads.resize(1);
  require(scanned(input, 0, 1) == payloads, "stopping early changes nothing before the stop");
  return true;
}

bool fuzz_capture(std::string_view input) {
  if (carrier::detect_container(input) != carrier::Container::capture) return false;
  std::vector<std::string> payloads = scanned(input, 0, SIZE_MAX);
  const std::size_t choice = choice_from(input);
  const std::size_t most = 1 + choice % 4;
  if (payloads.size() > most) payloads.resize(most);
  require(scanned(input, choice % input.size(), most) == payloads,
          "neither the part read beforehand nor an early stop changes what is found");
  return true;
}

}  // namespace pidflo::fuzz
