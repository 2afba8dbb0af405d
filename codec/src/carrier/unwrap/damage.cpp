#include "carrier/unwrap/damage.hpp"

#include "carrier/lines.hpp"
#include "carrier/unwrap/tags.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "text/hex_digits.hpp"
#include "xml/homes.hpp"

namespace pidflo::carrier {
namespace {

/// ngrep and tcpdump print a dot for each byte of a letter outside ASCII.
bool has_dots_for_letter(std::string_view value) {
  const std::size_t start = value.find("..");
  const std::size_t end = value.find_first_not_of('.', start);
  return start != npos && end != npos && end - start <= 4 && is_lower(value[end]);
}

}  // namespace

bool is_cut_by_sizes(std::string_view text) {
  for (std::string_view before = take_line(text); !text.empty();) {
    const std::string_view line = take_line(text);
    const std::string_view size = trim_back(line.substr(line.starts_with('\t') ? 1 : 0));
    const bool is_size =
        !size.empty() && size.size() <= 6 && std::ranges::all_of(size, is_hex_digit);
    if (is_size && !(trim_back(before).ends_with('>') && trim_front(text).starts_with("</")))
      return true;
    before = line;
  }
  return false;
}

void doubt_pasted_values(Payload& payload, bool was_logged) {
  if (payload.format != Format::xml || payload.lines.empty()) return;
  Findings findings;
  std::size_t line = 0;
  for (std::string_view rest = payload.bytes; rest.find('<') != npos;) {
    const std::string_view markup = rest.substr(0, rest.find('<', 1));
    rest.remove_prefix(markup.size());
    const Origin origin = Origin::line(payload.lines[std::min(line, payload.lines.size() - 1)]);
    line += std::ranges::count(markup, '\n');
    const auto tag = tag_at(markup);
    if (!tag || tag->kind != Tag::Kind::start || !rest.starts_with("</")) continue;
    const std::string_view name = tag->local_name();
    const std::string_view value = trim(markup.substr(tag->text.size()));
    const bool is_split =
        was_logged && contains(value, "\n") && name != "posList" && name != "coordinates";
    if (!is_split && !has_dots_for_letter(value)) continue;
    if (const xml::Home* home = xml::home_of(name); home == nullptr || !home->bears_on_place)
      continue;
    findings.add(
        carrier_rules["pasted-value"], {origin, name}, "{} {}", quote(value),
        is_split ? "runs over several lines of the log, which may have split it or mixed in another"
                 : "has dots where a tool may have hidden a letter outside ASCII");
  }
  std::ranges::move(findings.list(), std::back_inserter(payload.findings));
}

}  // namespace pidflo::carrier
