#include "carrier/unwrap/unwrap.hpp"

#include "carrier/document.hpp"
#include "carrier/message/message.hpp"
#include "carrier/message/multipart.hpp"
#include "carrier/unwrap/damage.hpp"
#include "carrier/unwrap/enclosures.hpp"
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

/// Where a MIME body starts that was saved without a start line.
std::size_t find_bare_body(std::string_view text) {
  const std::string_view content = trim_front(text);
  if (!field_name(content).empty() && !read_head(content).value("Content-Type").empty()) {
    return text.size() - content.size();
  }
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

std::size_t find_nothing(std::string_view /*text*/) { return npos; }

class Unwrapper {
 public:
  enum class Sought { everything, xml };

  Unwrapper(Sought sought, CallPolicy calls, const Sink& sink)
      : sought_(sought), calls_(calls), sink_(sink) {}

  bool saw_message() const { return saw_message_; }

  void unwrap(const Excerpt& wrapped, int depth) {
    for (const Excerpt& outer : separate_writers(wrapped)) {
      if (!outer.was_logged) {
        take(outer, depth, wrapped.was_logged);
        continue;
      }
      // A container's log puts its own wrapping around that of the program.
      for (const Excerpt& inner : separate_writers(outer)) take(inner, depth, true);
    }
  }

  struct Layer {
    std::string_view text;
    const LineIndex& lines;
    int depth;
    bool was_logged = false;
  };

  /// Takes whatever starts first, again and again. So what is inside a message is left to it.
  void search(const Layer& layer) {
    const std::string_view text = layer.text;
    NextMatch messages(text, sought_ == Sought::everything ? find_saved_message : find_nothing);
    std::vector<NextMatch> enclosures;
    enclosures.reserve(all_enclosures().size());
    for (const Enclosure& enclosure : all_enclosures())
      enclosures.emplace_back(text, enclosure.find);
    IslandFinder islands(text);
    const std::size_t bare_body =
        sought_ == Sought::everything ? find_bare_body(text.substr(0, messages.from(0))) : npos;

    for (std::size_t done = 0; done < text.size() && !stopped_;) {
      const std::size_t message =
          bare_body != npos && done <= bare_body ? bare_body : messages.from(done);
      const auto first = std::ranges::min_element(enclosures, {},
                                                  [&](NextMatch& each) { return each.from(done); });
      const std::size_t enclosed = first->from(done);
      if (auto island = islands.next(done, std::min(message, enclosed), message)) {
        done = island->text.data() + island->text.size() - text.data();
        take_island(std::move(*island), layer);
      } else if (message < enclosed) {
        done = message + take_message(text.substr(message), message == bare_body, layer);
      } else if (enclosed < text.size()) {
        done = enclosed + take_enclosed(all_enclosures()[first - enclosures.begin()],
                                        text.substr(enclosed), layer);
      } else {
        return;
      }
    }
  }

 private:
  void send(Payload payload) { stopped_ = stopped_ || !sink_(std::move(payload)); }

  void send(Payload payload, const Layer& layer) {
    if (sought_ == Sought::everything) doubt_pasted_values(payload, layer.was_logged);
    send(std::move(payload));
  }

  void take(const Excerpt& excerpt, int depth, bool was_logged) {
    const LineIndex lines(excerpt);
    if (stopped_ || (sought_ == Sought::everything && take_whole(excerpt, lines, depth))) return;
    search({excerpt.text, lines, depth, was_logged});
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
        take(packet, depth, false);
      }
      return true;
    }
    const auto hex = decode_hex_text(excerpt.text);
    const auto bytes = hex ? hex : from_base64(excerpt.text);
    if (!bytes || bytes->empty()) return false;
    const std::uint32_t line = lines.number(trim_front(excerpt.text));
    bool found = false;
    scan_embedded_bytes(*bytes, {calls_, unwrap_body}, [&](Payload payload) {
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

  void take_island(Island island, const Layer& layer) {
    if (island.is_orphan) {
      return report_unread(
          layer.lines.origin(island.text),
          fmt::format("this {} is a part of a location whose other parts are not with it",
                      island.root));
    }
    if (is_cut_by_sizes(island.text)) {
      return report_unread(
          layer.lines.origin(island.text),
          "the sizes of chunks or segments stand inside the XML, so it is not read");
    }
    send({.label = fmt::format("embedded {}", island.root),
          .lines = layer.lines.numbers(island.text),
          .format = Format::xml,
          .bytes = std::move(island.document)},
         layer);
  }

  std::size_t take_message(std::string_view text, bool is_bare, const Layer& layer) {
    saw_message_ = true;
    Message message =
        frame_message(text, is_bare ? StartLine{} : *find_start_line(text), Ending::saved);
    // Many loggers drop empty lines.
    message.is_damaged |= layer.was_logged && message.head.end != Head::End::empty_line;
    for (Payload& payload : read_message(message, {calls_, unwrap_body}, layer.lines)) {
      send(std::move(payload), layer);
    }
    return std::max<std::size_t>(message.text.size(), 1);
  }

  std::size_t take_enclosed(const Enclosure& enclosure, std::string_view text, const Layer& layer) {
    Excerpt inner{.was_logged = layer.was_logged};
    const std::size_t size = enclosure.open(text, layer.lines, inner);
    if (layer.depth == max_wrappings) {
      report_unread(
          layer.lines.origin(text),
          fmt::format("text is wrapped more than {} times, and is not read", max_wrappings));
    } else if (inner.text != layer.text) {
      unwrap(inner, layer.depth + 1);
    }
    return std::max<std::size_t>(size, 1);
  }

  Sought sought_;
  CallPolicy calls_;
  const Sink& sink_;
  bool stopped_ = false;
  bool saw_message_ = false;
};

}  // namespace

bool unwrap_file(std::string_view text, CallPolicy calls, const Sink& sink) {
  Excerpt file;
  for (std::uint32_t number = 1; !text.empty(); ++number) file.append(take_line(text), number);
  Unwrapper unwrapper(Unwrapper::Sought::everything, calls, sink);
  unwrapper.unwrap(file, 0);
  return unwrapper.saw_message();
}

void unwrap_body(std::string_view body, const LineIndex& lines, const Sink& sink) {
  Unwrapper(Unwrapper::Sought::xml, CallPolicy::none, sink).search({body, lines, 0});
}

}  // namespace pidflo::carrier
