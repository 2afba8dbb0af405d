#include "carrier/unwrap/unwrap.hpp"

#include "carrier/document.hpp"
#include "carrier/message/geolocation.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/damage.hpp"
#include "carrier/unwrap/enclosures.hpp"
#include "carrier/unwrap/evidence.hpp"
#include "carrier/unwrap/line_wrapping.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "model/rules/carrier.hpp"
#include "text/base64.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

constexpr int max_wrappings = 8;

/// Where a start line is, if headers follow it. In a protocol analyser's tree, what follows is
/// indented, which the first header cannot be.
std::size_t find_saved_message(std::string_view text) {
  for (std::string_view rest = text; const auto start = find_start_line(rest);) {
    take_first(rest, start->offset);
    const std::string_view line = take_line(rest);
    if (!rest.starts_with(' ') && !rest.starts_with('\t')) return before(text, line).size();
  }
  return npos;
}

/// Where a MIME body starts that was saved without a start line. A mail is only text.
std::size_t find_bare_body(std::string_view text) {
  const std::string_view content = trim_front(text);
  const Head head = field_name(content).empty() ? Head() : read_head(content);
  const bool is_mail = head.all("Call-ID").empty() && head.all("Geolocation").empty() &&
                       (!head.all("From").empty() || head.token("Content-Type") == "text/plain");
  if (is_mail) return npos;
  if (!head.value("Content-Type").empty()) return text.size() - content.size();
  return find_first_delimiter(text).value_or(npos);
}

std::size_t find_mail(std::string_view text) { return text.find(quoted_printable_header); }

/// Where nothing shows the end of a message, it takes no more of the log than its locations. One
/// that breaks off is framed again without what follows.
Message take_saved_message(std::string_view& text, const StartLine& start) {
  Message message = frame_message(text, start, Ending::saved);
  const std::string type = message.head.token("Content-Type");
  const bool is_cut =
      message.ending == Ending::cut || (type.empty() && !starts_as_xml(message.body));
  const bool has_end =
      (!is_cut && message.length_fault.empty()) || trim_back(message.body).ends_with("--");
  const bool is_due = !is_cut || uses_geolocation(message) || type == pidf_media_type ||
                      type == held_media_type || type.starts_with("multipart/");
  std::string_view beyond = has_end ? "" : message.body;
  const bool is_closed = has_end || (is_due && take_locations(beyond));
  const std::string_view own = take_first(text, message.text.size() - beyond.size());
  return is_closed ? message : frame_message(own, start, Ending::saved);
}

/// Remembers where a search succeeded, so that no stretch of text is searched twice.
struct NextMatch {
  std::size_t (*find)(std::string_view);
  std::optional<std::size_t> found = {};

  /// The size of the text if there is none.
  std::size_t from(std::string_view text, std::size_t offset) {
    if (found < offset) found = offset + std::min(find(text.substr(offset)), text.size() - offset);
    return *found;
  }
};

struct Unwrapping {
  Calls* calls;  ///< Null in a body, where only XML is sought.
  const Sink& sink;
  bool stopped = false;
  bool saw_message = false;

  void unwrap(const Excerpt& excerpt, History history, int depth);
};

/// Text from which `depth` wrappings have been removed.
class Layer {
 public:
  Layer(Unwrapping& run, std::string_view text, const LineIndex& lines, History history, int depth)
      : run_(run), text_(text), lines_(lines), history_(history), depth_(depth) {}

  /// Hex and the JSON model show no start and no end, so they count only as the whole of a layer.
  bool take_whole() {
    if (is_json_model(text_)) {
      send({.label = "embedded JSON",
            .lines = lines_.numbers(text_),
            .format = Format::json,
            .bytes = std::string(text_)});
      return true;
    }
    if (!has_a_packet_on_each_line(text_)) return take_bytes(text_);
    for (std::string_view rest = text_; !rest.empty() && !run_.stopped;) {
      if (const std::string_view line = take_line(rest); !take_bytes(line))
        Layer(run_, line, lines_, {}, depth_).search();
    }
    return true;
  }

  /// Takes whatever starts first, again and again. So what is inside a message is left to it.
  void search() {
    const std::string evidence = without_prose(text_);
    NextMatch messages{find_saved_message};
    NextMatch mails{find_mail};
    std::vector<NextMatch> enclosures;
    for (const Enclosure& enclosure : all_enclosures()) enclosures.push_back({enclosure.find});
    IslandFinder islands(text_);
    const std::size_t first_message = run_.calls ? messages.from(evidence, 0) : text_.size();
    const std::size_t bare_body =
        run_.calls ? find_bare_body(text_.substr(0, first_message)) : npos;
    messages.found = std::min(first_message, bare_body);

    for (std::string_view rest = text_; !rest.empty() && !run_.stopped;) {
      const std::size_t done = before(text_, rest).size();
      const auto next = [&](NextMatch& each) { return each.from(evidence, done); };
      const auto enclosure = std::ranges::min_element(enclosures, {}, next);
      const std::size_t start = std::min(next(messages), next(*enclosure));
      const std::size_t limit = std::min(next(messages), mails.from(evidence, done + 1));
      auto island = islands.find(rest.substr(0, start - done), limit);
      pass_over(take_first(rest, island ? before(rest, island->text).size() : start - done));
      if (island) {
        take_island(rest, std::move(*island));
      } else if (start == bare_body) {
        take_message(rest, {});
      } else if (start < next(*enclosure)) {
        take_message(rest, find_start_line(std::string_view(evidence).substr(start)).value());
      } else if (!rest.empty()) {
        take_enclosed(rest, all_enclosures()[enclosure - enclosures.begin()]);
      }
      if (before(text_, rest).size() == start && !island) take_first(rest, 1);
    }
  }

 private:
  void send(Payload payload) { run_.stopped = run_.stopped || !run_.sink(std::move(payload)); }

  void report_unread(std::string_view text, std::string_view why) {
    Findings findings;
    findings.add(carrier_rules["location-unread"], lines_.origin(text), "{}", why);
    send({.findings = std::move(findings.list())});
  }

  void pass_over(std::string_view text) {
    const std::size_t at = run_.calls ? find_end_of_place(text) : npos;
    if (at == npos) return;
    report_unread(text.substr(at),
                  text.starts_with("<!--") ? "a location stands in a comment, so it is not read"
                  : text.substr(0, at).ends_with('<')
                      ? "a location ends here whose start is missing"
                      : "a location is written with escapes that pidflo does not know");
  }

  bool take_bytes(std::string_view text) {
    const auto hex = decode_hex_text(text);
    const auto bytes = hex ? hex : from_base64(text);
    if (!bytes || bytes->empty()) return false;
    const std::uint32_t line = lines_.number(trim_front(text));
    bool found = false;
    const bool is_dump = starts_hex_dump(trim_front(text));
    scan_embedded_bytes(*bytes, is_dump, {*run_.calls, unwrap_body}, [&](Payload payload) {
      payload.label = fmt::format("{} on line {}{}{}", hex ? "hex" : "base64", line,
                                  payload.label.empty() ? "" : ", ", payload.label);
      found = true;
      send(std::move(payload));
      return !run_.stopped;
    });
    if (hex && !found && is_text(*hex) && depth_ < max_wrappings) {
      Excerpt inner;
      inner.append(*hex, line);
      run_.unwrap(inner, {}, depth_ + 1);
    }
    return hex || found;
  }

  void take_island(std::string_view& rest, Island island) {
    take_first(rest, island.text.size());
    if (island.root.empty()) return;
    if (island.is_orphan) {
      return report_unread(
          island.text,
          fmt::format("this {} is a part of a location whose other parts are not with it",
                      island.root));
    }
    if (const std::string_view why = why_unreadable(island.text); !why.empty())
      return report_unread(island.text, fmt::format("{}, so it is not read", why));
    Findings findings;
    if (!island.envelope_fault.empty()) {
      findings.add(carrier_rules["envelope-well-formed"], lines_.origin(island.text),
                   "the XML around this {} is not well-formed: {}", island.root,
                   island.envelope_fault);
    }
    History history = history_;
    history.follows_text |= !begins_line(text_, before(text_, island.text).size());
    send(with_doubts({.label = fmt::format("embedded {}", island.root),
                      .lines = lines_.numbers(island.text),
                      .format = Format::xml,
                      .bytes = std::move(island.document),
                      .findings = std::move(findings.list())},
                     history));
  }

  void take_message(std::string_view& rest, const StartLine& start) {
    run_.saw_message = true;
    const std::string_view text = rest;
    Message message = take_saved_message(rest, start);
    // Many loggers drop empty lines.
    message.is_damaged |= history_.was_logged && message.head.end != Head::End::empty_line;
    std::vector<Payload> payloads = read_message(message, {*run_.calls, unwrap_body}, lines_);
    if (payloads.empty() && message.head.value("Content-Type").empty())
      pass_over(before(text, rest));
    for (Payload& payload : payloads) {
      // An encoded body does not show where its location ends.
      if (payload.format && payload.lines.empty()) rest = text.substr(message.text.size());
      send(with_doubts(std::move(payload), history_));
    }
  }

  void take_enclosed(std::string_view& rest, const Enclosure& enclosure) {
    const std::string_view start = rest;
    Enclosed enclosed = enclosure.take(rest);
    Excerpt inner{.history = enclosed.history};
    while (!enclosed.text.empty()) {
      const std::string_view piece =
          enclosed.is_by_line ? take_line(enclosed.text) : take_first(enclosed.text, npos);
      inner.append(enclosed.decode(piece), lines_.number(piece));
    }
    if (inner.text.empty() || inner.text == text_) return pass_over(before(start, rest));
    if (depth_ < max_wrappings) return run_.unwrap(inner, history_, depth_ + 1);
    report_unread(start,
                  fmt::format("text is wrapped more than {} times, and is not read", depth_));
  }

  Unwrapping& run_;
  std::string_view text_;
  const LineIndex& lines_;
  History history_;
  int depth_;
};

void Unwrapping::unwrap(const Excerpt& excerpt, History history, int depth) {
  history.was_logged |= excerpt.history.was_logged;
  history.was_flattened |= excerpt.history.was_flattened;
  history.follows_text |= excerpt.history.follows_text;
  const auto parts = depth < max_wrappings ? unwrap_lines(excerpt) : std::vector<Excerpt>();
  for (const Excerpt& part : parts) unwrap(part, history, depth + 1);
  if (stopped || !parts.empty()) return;
  const LineIndex lines(excerpt);
  Layer layer(*this, excerpt.text, lines, history, depth);
  if (calls == nullptr || !layer.take_whole()) layer.search();
}

}  // namespace

bool unwrap_file(std::string_view text, Calls& calls, const Sink& sink, std::uint32_t first_line) {
  Excerpt file;
  while (!text.empty()) file.append(take_line(text), first_line++);
  Unwrapping run{&calls, sink};
  run.unwrap(file, {}, 0);
  return run.saw_message;
}

void unwrap_body(std::string_view body, const LineIndex& lines, const Sink& sink) {
  Unwrapping run{nullptr, sink};
  Layer(run, body, lines, {}, 0).search();
}

}  // namespace pidflo::carrier
