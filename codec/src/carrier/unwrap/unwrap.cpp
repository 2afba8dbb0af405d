#include "carrier/unwrap/unwrap.hpp"

#include "carrier/document.hpp"
#include "carrier/message/geolocation.hpp"
#include "carrier/message/message.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/message/xml_sniff.hpp"
#include "carrier/unwrap/damage.hpp"
#include "carrier/unwrap/enclosures.hpp"
#include "carrier/unwrap/landmarks.hpp"
#include "carrier/unwrap/writers.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "text/base64.hpp"
#include "text/saved_text.hpp"

namespace pidflo::carrier {
namespace {

/// Where a start line is, if headers follow it. In a protocol analyser's tree, what follows is
/// indented, which the first header cannot be.
std::size_t find_saved_message(std::string_view text) {
  for (std::size_t from = 0; const auto start = find_start_line(text.substr(from));) {
    const std::size_t at = from + start->offset;
    from = at + first_line(text.substr(at)).size();
    if (text.substr(from, 1).find_first_of(" \t") == npos) return at;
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

/// Remembers where a search succeeded, so that no stretch of text is searched twice.
class NextMatch {
 public:
  NextMatch(std::string_view text, std::size_t (&find)(std::string_view))
      : text_(text), find_(find) {}

  /// The size of the text if there is none.
  std::size_t from(std::size_t offset) {
    if (!found_ || *found_ < offset)
      found_ = offset + std::min(find_(text_.substr(offset)), text_.size() - offset);
    return *found_;
  }

 private:
  std::string_view text_;
  std::size_t (&find_)(std::string_view);
  std::optional<std::size_t> found_;
};

std::size_t find_mail(std::string_view text) { return text.find(quoted_printable_header); }

std::size_t find_nothing(std::string_view /*text*/) { return npos; }

class Unwrapper {
 public:
  enum class Sought { everything, xml };

  Unwrapper(Sought sought, Calls& calls, const Sink& sink)
      : sought_(sought), calls_(calls), sink_(sink) {}

  bool saw_message() const { return saw_message_; }

  void unwrap(const Excerpt& wrapped, int depth) {
    for (const Excerpt& outer : separate_writers(wrapped)) {
      if (!outer.history.was_logged) {
        take(outer, depth, wrapped.history);
        continue;
      }
      // A container's log puts its own wrapping around that of the program.
      History logged = wrapped.history;
      logged.was_logged = true;
      for (const Excerpt& inner : separate_writers(outer)) take(inner, depth, logged);
    }
  }

  struct Layer {
    std::string_view text;
    const LineIndex& lines;
    int depth;
    History history = {};
  };

  /// Takes whatever starts first, again and again. So what is inside a message is left to it.
  void search(const Layer& layer) {
    const std::string_view text = layer.text;
    const std::string evidence = without_prose(text);
    NextMatch messages(evidence, sought_ == Sought::everything ? find_saved_message : find_nothing);
    NextMatch mails(evidence, find_mail);
    std::vector<NextMatch> enclosures;
    enclosures.reserve(all_enclosures().size());
    for (const Enclosure& enclosure : all_enclosures())
      enclosures.emplace_back(evidence, enclosure.find);
    IslandFinder islands(text);
    const std::size_t bare_body =
        sought_ == Sought::everything ? find_bare_body(text.substr(0, messages.from(0))) : npos;

    for (std::size_t done = 0; done < text.size() && !stopped_;) {
      const std::size_t message =
          bare_body != npos && done <= bare_body ? bare_body : messages.from(done);
      const auto first = std::ranges::min_element(enclosures, {},
                                                  [&](NextMatch& each) { return each.from(done); });
      const std::size_t enclosed = first->from(done);
      const std::size_t limit = std::min(message, mails.from(done + 1));
      auto island = islands.next(done, std::min(message, enclosed), limit);
      const std::size_t start =
          island ? island->text.data() - text.data() : std::min(message, enclosed);
      pass_over(text.substr(done, start - done), layer);
      if (start == text.size()) return;
      if (island) {
        done = start + island->text.size();
        take_island(std::move(*island), !begins_line(text, start), layer);
      } else if (message < enclosed || start == bare_body) {
        done = start + take_message(text.substr(start), start == bare_body, layer);
      } else {
        done = start + take_enclosed(all_enclosures()[first - enclosures.begin()],
                                     text.substr(start), layer);
      }
    }
  }

 private:
  void send(Payload payload) { stopped_ = stopped_ || !sink_(std::move(payload)); }

  /// One from inside a body may have been doubted already.
  void send(Payload payload, History history) {
    if (payload.findings.empty() || payload.findings.back().rule != &carrier_rules["pasted-value"])
      doubt_pasted_values(payload, history);
    send(std::move(payload));
  }

  void take(const Excerpt& excerpt, int depth, History history) {
    const LineIndex lines(excerpt);
    if (stopped_ || (sought_ == Sought::everything && take_whole(excerpt, lines, depth))) return;
    search({excerpt.text, lines, depth, history});
  }

  void pass_over(std::string_view text, const Layer& layer) {
    const std::size_t at = sought_ == Sought::everything ? find_end_of_place(text) : npos;
    if (at == npos) return;
    report_unread(layer.lines.origin(text.substr(at)),
                  text.starts_with("<!--") ? "a location stands in a comment, so it is not read"
                  : text.substr(0, at).ends_with('<')
                      ? "a location ends here whose start is missing"
                      : "a location is written with escapes that pidflo does not know");
  }

  void report_unread(Origin origin, std::string_view why) {
    Findings findings;
    findings.add(carrier_rules["location-unread"], origin, "{}", why);
    send({.findings = std::move(findings.list())});
  }

  /// Hex and the JSON model show no start and no end, so they count only as the whole of a layer.
  bool take_whole(const Excerpt& excerpt, const LineIndex& lines, int depth) {
    if (is_json_model(excerpt.text)) {
      send({.label = "embedded JSON",
            .lines = excerpt.numbers,
            .format = Format::json,
            .bytes = excerpt.text});
      return true;
    }
    if (has_a_packet_on_each_line(excerpt.text)) {
      for (std::string_view rest = excerpt.text; !rest.empty();) {
        Excerpt packet;
        packet.append(first_line(rest), lines.number(rest));
        take_line(rest);
        take(packet, depth, {});
      }
      return true;
    }
    const auto hex = decode_hex_text(excerpt.text);
    const auto bytes = hex ? hex : from_base64(excerpt.text);
    if (!bytes || bytes->empty()) return false;
    const std::uint32_t line = lines.number(trim_front(excerpt.text));
    bool found = false;
    const bool is_dump = starts_hex_dump(trim_front(excerpt.text));
    scan_embedded_bytes(*bytes, is_dump, {calls_, unwrap_body}, [&](Payload payload) {
      payload.label = fmt::format("{} on line {}{}{}", hex ? "hex" : "base64", line,
                                  payload.label.empty() ? "" : ", ", payload.label);
      found = true;
      send(std::move(payload));
      return !stopped_;
    });
    if (hex && !found && is_text(*hex) && depth < max_wrappings) {
      Excerpt inner;
      inner.append(*hex, line);
      unwrap(inner, depth + 1);
    }
    return hex || found;
  }

  void take_island(Island island, bool follows_text, const Layer& layer) {
    if (island.kind == Island::Kind::no_target) return;
    const Origin origin = layer.lines.origin(island.text);
    if (island.kind == Island::Kind::orphan) {
      return report_unread(
          origin, fmt::format("this {} is a part of a location whose other parts are not with it",
                              island.root));
    }
    if (const std::string_view why = why_unreadable(island.text); !why.empty())
      return report_unread(origin, fmt::format("{}, so it is not read", why));
    History history = layer.history;
    history.follows_text |= follows_text;
    Findings findings;
    if (!island.envelope_fault.empty()) {
      findings.add(carrier_rules["envelope-well-formed"], origin,
                   "the XML around this {} is not well-formed: {}", island.root,
                   island.envelope_fault);
    }
    send({.label = fmt::format("embedded {}", island.root),
          .lines = layer.lines.numbers(island.text),
          .format = Format::xml,
          .bytes = std::move(island.document),
          .findings = std::move(findings.list())},
         history);
  }

  std::size_t take_message(std::string_view text, bool is_bare, const Layer& layer) {
    // It was found with values blanked, and may be none with them.
    const auto found = is_bare ? StartLine{} : find_start_line(text);
    if (!found || found->offset > 0) return 1;
    const StartLine& start = *found;
    saw_message_ = true;
    Message message = frame_message(text, start, Ending::saved);
    // Where nothing shows the end of a message, it takes no more of the log than its locations.
    std::size_t size = message.text.size();
    const std::string type = message.head.token("Content-Type");
    const bool is_cut =
        message.ending == Ending::cut || (type.empty() && !starts_as_xml(message.body));
    if ((is_cut || !message.length_fault.empty()) && !trim_back(message.body).ends_with("--")) {
      const bool is_due = !is_cut || uses_geolocation(message) || type == pidf_media_type ||
                          type == held_media_type || type.starts_with("multipart/");
      const auto [end, is_closed] =
          is_due ? end_of_locations(message.body) : std::pair<std::size_t, bool>();
      size -= message.body.size() - end;
      if (!is_closed) message = frame_message(text.substr(0, size), start, Ending::saved);
    }
    // Many loggers drop empty lines.
    message.is_damaged |= layer.history.was_logged && message.head.end != Head::End::empty_line;
    std::vector<Payload> payloads = read_message(message, {calls_, unwrap_body}, layer.lines);
    if (payloads.empty() && message.head.value("Content-Type").empty())
      pass_over(text.substr(0, size), layer);
    for (Payload& payload : payloads) {
      if (payload.format && payload.lines.empty()) size = message.text.size();
      send(std::move(payload), layer.history);
    }
    return std::max<std::size_t>(size, 1);
  }

  std::size_t take_enclosed(const Enclosure& enclosure, std::string_view text, const Layer& layer) {
    Excerpt inner{.history = layer.history};
    const std::size_t size = enclosure.open(text, layer.lines, inner);
    if (inner.text.empty() || inner.text == layer.text) {
      pass_over(text.substr(0, size), layer);
    } else if (layer.depth == max_wrappings) {
      report_unread(
          layer.lines.origin(text),
          fmt::format("text is wrapped more than {} times, and is not read", max_wrappings));
    } else {
      unwrap(inner, layer.depth + 1);
    }
    return std::max<std::size_t>(size, 1);
  }

  Sought sought_;
  Calls& calls_;
  const Sink& sink_;
  bool stopped_ = false;
  bool saw_message_ = false;
};

}  // namespace

bool unwrap_file(std::string_view text, Calls& calls, const Sink& sink, std::uint32_t first_line) {
  Excerpt file;
  while (!text.empty()) file.append(take_line(text), first_line++);
  Unwrapper unwrapper(Unwrapper::Sought::everything, calls, sink);
  unwrapper.unwrap(file, 0);
  return unwrapper.saw_message();
}

void unwrap_body(std::string_view body, const LineIndex& lines, const Sink& sink) {
  Calls none;
  Unwrapper(Unwrapper::Sought::xml, none, sink).search({body, lines, 0});
}

}  // namespace pidflo::carrier
