#include "options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adapter/command_adapter.hpp"
#include "adapter/piped_adapter.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

Conversion parse_conversion(std::string_view text) {
  if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
    if (const auto named =
            conversion_by_names(trim(text.substr(0, colon)), trim(text.substr(colon + 1)))) {
      return *named;
    }
  }
  std::vector<std::string_view> formats;
  for (const Format format : all_formats()) formats.push_back(name(format));
  throw UsageError(
      fmt::format("--conversions has {}, but takes FROM:TO with formats among {}, or one of "
                  "xml:place, sip:json, sip:place and sip:sip",
                  quote(text), joined(formats, ", ")));
}

Identity command_identity(const AdapterOptions& options) {
  Identity identity{options.name.empty() ? options.command : options.name};
  for (const std::string& text : options.conversions) {
    identity.conversions.push_back(parse_conversion(text));
  }
  if (identity.conversions.empty()) identity.conversions = format_conversions();
  identity.lacks = options.lacks;
  return identity;
}

}  // namespace

Selection SuiteOptions::selection() const {
  Selection selection{profiles, filters, Shard::parse(shard)};
  for (std::size_t tier = 0; tier < tier_names.size(); ++tier) {
    if (std::ranges::count(tiers, tier_names[tier]) > 0)
      selection.tiers.push_back(static_cast<Tier>(tier));
  }
  return selection;
}

void AdapterOptions::validate() const {
  if (arguments.empty() == command.empty()) {
    throw UsageError("name one implementation: either -- ADAPTER [ARG...], or --command COMMAND");
  }
  if (const bool in_range = timeout > 0 && timeout <= 86400; !in_range) {
    throw UsageError("--timeout takes a number of seconds above 0 and up to 86400");
  }
  command_identity(*this);
}

std::unique_ptr<Adapter> AdapterOptions::start() const {
  if (command.empty()) return std::make_unique<PipedAdapter>(arguments, Seconds(timeout));
  return std::make_unique<CommandAdapter>(command, command_identity(*this), Seconds(timeout));
}

std::vector<std::string> AdapterOptions::words() const {
  std::vector<std::string> words;
  if (timeout != default_timeout) words = {"--timeout", fmt::format("{}", timeout)};
  if (command.empty()) {
    words.emplace_back("--");
    words.insert(words.end(), arguments.begin(), arguments.end());
  } else {
    if (!conversions.empty())
      words.insert(words.end(), {"--conversions", joined(conversions, ",")});
    if (!lacks.empty()) words.insert(words.end(), {"--lacks", joined(lacks, ",")});
    words.insert(words.end(), {"--command", command});
  }
  return words;
}

}  // namespace pidflo::conformance
