#include "targets/wrappings.hpp"

#include <fmt/format.h>

#include "carrier/container.hpp"
#include "carrier/lines.hpp"
#include "pidflo/codec.hpp"
#include "text/base64.hpp"

namespace pidflo::fuzz {
namespace {

class Choices {
 public:
  explicit Choices(std::string_view bytes) : rest_(bytes) {}

  std::size_t below(std::size_t count) {
    if (rest_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte % count;
  }

  std::string_view among(std::initializer_list<std::string_view> texts) {
    return texts.begin()[below(texts.size())];
  }

  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

/// Much of it looks like an escape, a prefix or the mark of a line end.
std::string tricky_value(Choices& choices) {
  std::string value;
  for (std::size_t count = 1 + choices.below(3); count > 0; --count) {
    value += choices.among(
        {"Elm",   "7",       "-3",   "#0125", "#015",  "\\n1",           "\\u00e9",     "\\\\",
         "\\\"",  "%3C",     "%20",  "a+b",   "&lt;b", "&amp;",          "=3D",         "St.",
         "$",     "^M",      "> x",  "12:",   "\"q\"", "Malmö",          "```",         "<!--",
         "\":\"", "0000 41", "Lane", "North", "2B",    "SIP/2.0 200 OK", "a stdout P b"});
    value += count > 1 ? choices.among({"", " ", " ", "\n"}) : "";
  }
  return value;
}

std::string escaped_value(std::string_view value) {
  std::string escaped;
  for (const char c : value) escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : std::string(1, c);
  return escaped;
}

/// `gap` stands between elements, and `pad` around values.
std::string any_place(Choices& choices, std::string_view gap, std::string_view pad) {
  const std::string_view north = choices.among({"-33.", "-8.", "41."});
  const std::string_view east = choices.among({"151.", "-70."});
  constexpr std::string_view gml =
      R"(xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326")";
  switch (choices.below(4)) {
    case 0:
      return fmt::format("<Point {0}>{1}<pos>{2}{3}25{5}{4}5{2}</pos>{1}</Point>", gml, gap, pad,
                         north, east, choices.among({" ", " ", "\n"}));
    case 1:
      return fmt::format(
          "<Polygon {0}>{1}<exterior><LinearRing>{1}<posList>{2}{3}1 {4}1\n{3}2 {4}1\n{3}2 "
          "{4}2\n{3}1 {4}1{2}</posList>{1}</LinearRing></exterior>{1}</Polygon>",
          gml, gap, pad, north, east);
    default:
      const std::string road = escaped_value(tricky_value(choices));
      const std::string unit = escaped_value(tricky_value(choices));
      const std::string name = collapse(printable(choices.rest().substr(0, 100)));
      return fmt::format(
          "<civicAddress xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr\">{0}<country>AT"
          "</country>{0}<RD>{1}{2}{1}</RD>{0}<NAM>a{4}</NAM>{0}<UNIT>{3}</UNIT>{0}</civicAddress>",
          gap, pad, road, unit, escaped_value(name));
  }
}

std::string in_presence(std::string_view place, std::string_view gap) {
  return fmt::format(
      "<?xml version=\"1.0\"?>{0}<presence xmlns=\"urn:ietf:params:xml:ns:pidf\" "
      "xmlns:gp=\"urn:ietf:params:xml:ns:pidf:geopriv10\" entity=\"pres:a@example.com\">{0}"
      "<tuple id=\"t\"><status><gp:geopriv>{0}<gp:location-info>{0}{1}{0}</gp:location-info>{0}"
      "<gp:usage-rules/></gp:geopriv></status></tuple>{0}</presence>",
      gap, place);
}

std::string in_invite(std::string_view document) {
  return fmt::format(
      "INVITE urn:service:sos SIP/2.0\r\nGeolocation: <cid:l@example.com>\r\nContent-Type: "
      "application/pidf+xml\r\nContent-ID: <l@example.com>\r\nContent-Length: {}\r\n\r\n{}",
      document.size(), document);
}

/// `pattern` takes the line and its number.
std::string each_line(std::string_view text, std::string_view pattern) {
  std::string wrapped;
  for (int number = 8; !text.empty(); ++number) {
    const std::string_view line = carrier::trim_back(carrier::take_line(text));
    wrapped += fmt::format(fmt::runtime(pattern), line, number) + '\n';
  }
  return wrapped;
}

std::string with_escapes(std::string_view text, std::string_view special, const char* form) {
  std::string escaped;
  for (const char c : text) {
    escaped += carrier::contains(special, {&c, 1}) ? fmt::format(fmt::runtime(form), int{c})
                                                   : std::string(1, c);
  }
  return escaped;
}

/// Of `special`, each becomes a backslash and its letter.
std::string backslashed(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text) {
    if (!carrier::contains(special, {&c, 1})) {
      escaped += c;
    } else {
      escaped += c == '\n'   ? "\\n"
                 : c == '\r' ? "\\r"
                 : c == '<'  ? "\\u003c"
                             : std::string{'\\', c};
    }
  }
  return escaped;
}

std::string quoted_printable(std::string_view text) {
  std::string encoded;
  for (std::size_t column = 0; const char c : text) {
    if (++column % 60 == 0 && c != '\n') encoded += "=\n";
    encoded += with_escapes({&c, 1}, "= \r", "={:02X}");
  }
  return encoded;
}

std::string wrapped_once(std::string_view text, Choices& choices) {
  switch (choices.below(12)) {
    case 0:
      return each_line(text,
                       choices.among({"09:00:{1:02} sipd[7]: {0}", "> {0}", "{1:>6}\t{0}", "- {0}",
                                      "trace.log:{1}:{0}", "{1} {0}", "web_1  | {0}", "    {0}"}));
    case 1:  // A record of several lines has its prefix once.
      return fmt::format("{}{}\n", choices.among({"--> ", "- ", "12 ", "09:00:01 sipd[7]: ", "> "}),
                         text);
    case 2:
      return each_line(text, choices.among({"{0}^M", "{0}$", "{0}.", "{0}\\r\\n"}));
    case 3:
      return fmt::format("Here it is:\n```\n{}\n```\n", text);
    case 4:
      return fmt::format(R"({{"text": "{}"}})",
                         backslashed(text, choices.among({"\"\\\n\r", "\"\\\n\r<"})));
    case 5: {
      std::string records;
      while (!text.empty()) {
        records += fmt::format(R"({{"log":"{}","stream":"stdout"}})",
                               backslashed(carrier::take_line(text), "\"\\\n\r<")) +
                   '\n';
      }
      return records;
    }
    case 6:
      return fmt::format("level=info msg=\"{}\"\n", backslashed(text, "\"\\\n\r"));
    case 7:  // These two loggers do not escape their own escapes.
      return fmt::format("gw7 proxy: {}\n", choices.below(2) == 0
                                                ? with_escapes(text, "\r\n\t", "#{:03o}")
                                                : backslashed(text, "\r\n"));
    case 8:
      return fmt::format("<pre>{}</pre>", with_escapes(text, "&<\"`", "&#{};"));
    case 9:
      return "data: " + to_base64(text) + '\n';
    case 10:
      return "?text=" + with_escapes(text, " \t\r\n\"&<>%+\\#`", "%{:02X}");
    default:
      return "From: a@example.com\nContent-Transfer-Encoding: quoted-printable\n\nHello,\n" +
             quoted_printable(text) + "\nRegards\n";
  }
}

bool has_warning(const std::vector<Finding>& findings) {
  return std::ranges::any_of(
      findings, [](const Finding& each) { return each.rule->level >= Level::warning; });
}

struct Tally {
  std::size_t unchanged = 0;
  std::size_t doubted = 0;
  std::size_t changed = 0;
};

Tally tally(const std::string& text, const std::string& document) {
  Codec codec;
  const auto expected = codec.read(Format::xml, document).value;
  Tally found;
  carrier::scan_file(text, {}, [&](const carrier::Payload& payload) {
    // It would not be said if the text had another location.
    if (!payload.findings.empty() && payload.findings.back().rule->id == "container-location")
      return true;
    const auto read =
        payload.format ? codec.read(*payload.format, payload.bytes) : Result<Document>();
    if (read.value && read.value == expected) {
      ++found.unchanged;
    } else if (has_warning(payload.findings) || has_warning(read.findings)) {
      ++found.doubted;
    } else if (read.value) {
      ++found.changed;
    }
    return true;
  });
  return found;
}

}  // namespace

Wrapped wrap_location(std::string_view bytes) {
  constexpr std::size_t for_wrappings = 8;
  Choices wrappings(bytes.substr(0, for_wrappings));
  Choices choices(bytes.substr(std::min(bytes.size(), for_wrappings)));
  const std::size_t envelope = choices.below(3);
  const std::string_view gap = choices.among({"\n", "\n  ", "\r\n", ""});
  const std::string_view pad = choices.among({"", "", "\n"});
  Wrapped wrapped{
      .damage = std::string(choices.among(
          {"12:00 page: <html><!-- made by\n", "12:00 sent <presence entity=\"a\"><tuple><sta\n",
           "12:00 sent <civicAddress><A3>Gr\n12:01 idle\n", "12:00 got \"abc\n",
           "MESSAGE sip:a@b SIP/2.0\nc: text/xml\nl: 9000\n\n<a>\n"}))};
  wrapped.document = any_place(choices, gap, pad);
  if (envelope > 0) wrapped.document = in_presence(wrapped.document, gap);
  wrapped.text = envelope == 2 ? in_invite(wrapped.document) : wrapped.document;
  for (std::size_t count = 1 + wrappings.below(3); count > 0; --count)
    wrapped.text = wrapped_once(wrapped.text, wrappings);
  return wrapped;
}

Unwrapped unwrap_location(const Wrapped& wrapped, bool after_damage) {
  const std::string damage = after_damage ? wrapped.damage : "";
  const Tally found = tally(damage + wrapped.text, wrapped.document);
  if (found.changed > 0 || found.unchanged > 1) return Unwrapped::changed;
  if (found.unchanged == 1) return Unwrapped::unchanged;
  const std::size_t known = after_damage ? tally(damage, wrapped.document).doubted : 0;
  return found.doubted > known ? Unwrapped::doubted : Unwrapped::missed;
}

}  // namespace pidflo::fuzz
