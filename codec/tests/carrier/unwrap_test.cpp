#include <fmt/format.h>
#include <gtest/gtest.h>

#include <functional>

#include "builders.hpp"
#include "carrier/lines.hpp"
#include "pidflo/codec.hpp"
#include "support/support.hpp"
#include "text/base64.hpp"

namespace pidflo::carrier::testing {
namespace {

Scan scan_pasted(std::string_view text, std::optional<Format> from = {}) {
  Scan scan;
  carrier::scan_file(text, {from}, [&](Payload payload) {
    scan.add(std::move(payload));
    return true;
  });
  return scan;
}

/// The latitude of each point that is found, or 0 where the reader has a fault to report.
std::vector<double> latitudes(const Scan& scan) {
  std::vector<double> found;
  for (const Payload& payload : scan.locations) {
    const auto read = Codec().read(*payload.format, payload.bytes);
    const bool is_clean = read.value && std::ranges::all_of(read.findings, [](const Finding& each) {
                            return each.rule->level == Level::note;
                          });
    found.push_back(is_clean ? std::get<Point>(read.value->locations.at(0).baseline.shapes.at(0))
                                   .position.first.binary64()
                             : 0);
  }
  return found;
}

/// `pattern` takes the line and its number.
std::string each_line(std::string_view text, const std::string& pattern) {
  std::string out;
  for (int number = 8; !text.empty(); ++number) {
    out += fmt::format(fmt::runtime(pattern), trim_back(take_line(text)), number) + '\n';
  }
  return out;
}

std::string backslashed(const std::string& text) {
  return replaced(replaced(replaced(replaced(text, "\\", "\\\\"), "\"", "\\\""), "\r", "\\r"), "\n",
                  "\\n");
}

std::string with_entities(const std::string& text) {
  return replaced(replaced(replaced(replaced(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;"), "\"",
                  "&quot;");
}

std::string in_rows(std::string_view text, std::size_t width) {
  std::string rows;
  for (std::size_t at = 0; at < text.size(); at += width)
    rows.append(text.substr(at, width)) += '\n';
  return rows;
}

std::string as_dump(std::string_view bytes) {
  std::string dump;
  for (std::size_t at = 0; at < bytes.size(); at += 16)
    dump += fmt::format("{:04x}  {}\n", at, to_hex(bytes.substr(at, 16), " "));
  return dump;
}

using Wrap = std::function<std::string(const std::string&)>;

Wrap lines_as(const std::string& pattern) {
  return [pattern](const std::string& text) { return each_line(text, pattern); };
}

const std::vector<Wrap> wrappings = {
    lines_as("Oct  9 23:59:{1:02} gw7 proxy[88]: {0}"),
    lines_as("10-09 23:59:59.{1:03}  {1:>4}  2210 D SipStack: {0}"),
    lines_as("V/Ims     ( 2210): {0}"),
    lines_as("2031-10-09T23:59:59.{1}Z stdout F {0}"),
    lines_as("proxy_1  | {0}"),
    lines_as("{1:>6}\t{0}"),
    lines_as("trace.log:{1}:{0}"),
    lines_as("\x1b[32m[{1}]\x1b[0m {0}"),
    lines_as("{0}^M"),
    lines_as("{0}^M$"),
    lines_as("{0}\\r\\n"),
    lines_as("gw7: {0}#015"),
    lines_as("{0}\n"),
    [](const std::string& text) {
      return "They sent this:\n\n" + each_line(each_line(text, "> {0}"), ">{0}") + "\nThanks\n";
    },
    [](const std::string& text) { return "See:\n```text\n" + text + "\n```\nIs it right?\n"; },
    [](const std::string& text) { return "<p>Log</p><pre>" + with_entities(text) + "</pre>"; },
    [](const std::string& text) {
      return R"({"calls": [{"id": 7, "body": ")" + backslashed(text) + "\"}]}";
    },
    [](const std::string& text) {
      return "gw7 proxy: got " + replaced(text, "\r\n", "#015#012") + '\n';
    },
    [](const std::string& text) {
      return "char* s =\n" + each_line(replaced(text, "\"", "\\\""), R"(  "{0}\r\n")") + ";\n";
    },
    [](const std::string& text) {
      return each_line(replaced(text, "\"", "\\\""),
                       R"({{"log":"gw7: {0}\r\n","time":"23:59:{1}"}})");
    },
    [](const std::string& text) { return "body=" + to_base64(text) + " size=7\n"; },
    [](const std::string& text) { return in_rows(to_base64(text), 76); },
    [](const std::string& text) {
      return "<send><![CDATA[\n" + each_line(text, "      {0}") + "]]></send>";
    },
    as_dump,
};

TEST(Unwrap, FindsAMessageOrADocumentInEachWrappingAndChargesNothing) {
  for (const Wrap& wrap : wrappings) {
    for (const std::string& content : {invite(pidf(37)), pidf(37)}) {
      const Scan scan = scan_pasted(wrap(content));
      EXPECT_EQ(latitudes(scan), std::vector{37.25}) << wrap(content);
      EXPECT_EQ(scan.messages(), "") << wrap(content);
    }
  }
}

TEST(Unwrap, StillJudgesTheMessage) {
  const std::string faulty =
      replaced(replaced(invite(), "Content-Length: ", "Content-Length: 1"), "cid:a@", "cid:b@");
  for (const Wrap& wrap : wrappings) {
    EXPECT_EQ(scan_pasted(wrap(faulty)).rules(), (Strings{"message-length", "sip-geolocation-cid"}))
        << wrap(faulty);
  }
}

TEST(Unwrap, TakesOneWrappingInsideAnother) {
  const Wrap logged = lines_as("Oct  9 23:59:{1:02} gw7 proxy[88]: {0}");
  for (const std::string& text :
       {with_entities(logged(invite(pidf(37)))), logged(with_entities(invite(pidf(37)))),
        backslashed(backslashed(to_base64(with_entities(pidf(37))))),
        with_entities(with_entities(pidf(37))), each_line(each_line(pidf(37), "{0}^M"), "{0}\n"),
        each_line(each_line(replaced(pidf(37), "\"", "\\\""), R"(  "{0}\n")"), "{0}$"),
        each_line("```\n" + logged(invite(pidf(37))) + "```", "> {0}")}) {
    const Scan scan = scan_pasted(text);
    EXPECT_EQ(latitudes(scan), std::vector{37.25}) << text;
    EXPECT_EQ(scan.messages(), "") << text;
  }
}

TEST(Unwrap, DoesNotChargeTheLengthOfABodyThatHadBothLineEnds) {
  EXPECT_EQ(scan_pasted(each_line(invite(replaced(pidf(), "\r", "")), "gw7: {0}")).messages(), "");
}

TEST(Unwrap, KeepsTheLinesOfTheFile) {
  EXPECT_EQ(scan_pasted("one\ntwo\n" + each_line(pidf(), "> {0}")).locations.at(0).lines,
            (LineNumbers{3, 4, 5, 6, 7, 8, 9}));
  EXPECT_EQ(scan_pasted("{\n\"a\": \"" + backslashed(pidf()) + "\"\n}").locations.at(0).lines,
            LineNumbers(7, 2));
}

TEST(Unwrap, PassesOverTheLinesOfAnotherWriter) {
  std::string log = each_line(invite(pidf(37)), "Oct  9 23:59:{1:02} gw7 proxy[88]: {0}");
  log.insert(log.rfind("Oct", log.find("<tuple")),
             "Oct  9 23:59:20 gw7 proxy[89]: 12\nOct  9 23:59:20 gw7 cron[7]: run\n");
  const Scan scan = scan_pasted(log);
  EXPECT_EQ(latitudes(scan), std::vector{37.25});
  EXPECT_EQ(scan.messages(), "");
}

TEST(Unwrap, KeepsInterleavedWritersApart) {
  const std::string first = each_line(invite(pidf(31)), "Oct  9 23:59:{1:02} gw7 proxy[88]: {0}");
  const std::string second = each_line(invite(pidf(32)), "Oct  9 23:59:{1:02} gw7 proxy[89]: {0}");
  for (const int burst : {1, 6}) {
    std::string log;
    for (std::string_view a = first, b = second; !a.empty();) {
      for (std::string_view* writer : {&a, &b}) {
        for (int i = 0; i < burst; ++i) log += take_line(*writer);
      }
    }
    const Scan scan = scan_pasted(log);
    EXPECT_EQ(latitudes(scan), (std::vector{31.25, 32.25})) << log;
    EXPECT_EQ(scan.messages(), "");
  }
  // The start of one document and the end of another are no location.
  const auto middle = [](const std::string& log) { return log.rfind("Oct", log.find(" srsName")); };
  EXPECT_EQ(latitudes(scan_pasted(first.substr(0, middle(first)) + second.substr(middle(second)))),
            std::vector{0.0});
}

TEST(Unwrap, FindsAMessageThatStartsAmidTheNumbersOfAnotherWriter) {
  const std::string prefix = "Oct  9 23:59:{1:02} gw7 proxy";
  std::string log = each_line(replaced(pidf(31), "</pos>", "\n</pos>"), prefix + "[88]: {0}");
  const std::string other = each_line(invite(pidf(32)), prefix + "[89]: {0}");
  const std::string_view start_line = first_line(other);
  log.insert(log.rfind("Oct", log.find("</pos>")), start_line);
  const Scan scan = scan_pasted(log + other.substr(start_line.size()));
  EXPECT_EQ(latitudes(scan), (std::vector{31.25, 32.25}));
  EXPECT_EQ(scan.locations.at(1).label.substr(0, 10), "SIP INVITE");
  EXPECT_EQ(scan.messages(), "");
}

TEST(Unwrap, TakesNoLevelOfALogForAMethod) {
  std::string log = each_line(invite(pidf(37)), "23:59:59.{1:03} 88 D Sip: {0}");
  log.insert(log.rfind("23:", log.find("<tuple")),
             each_line(message("SIP/2.0 200 OK", "", ""), "23:59:59.{1:03} 89 D Sip: {0}"));
  const Scan scan = scan_pasted(log);
  EXPECT_EQ(latitudes(scan), std::vector{37.25});
  EXPECT_EQ(scan.messages(), "");
}

TEST(Unwrap, DoesNotJudgeTheHeadersWithWhichALogStarts) {
  const std::string rest = invite(pidf(37)).substr(invite().find("Via"));
  const Scan scan = scan_pasted(each_line(rest, "D/Sip( 77): {0}"));
  EXPECT_EQ(latitudes(scan), std::vector{37.25});
  EXPECT_EQ(scan.messages(), "");
}

TEST(Unwrap, TakesNothingInTheRowsOfADumpForAWrapping) {
  const std::string frame = udp_frame(5060, invite(pidf(32)) + std::string(48, '\0'));
  std::string dump;
  for (std::size_t at = 0; at < frame.size(); at += 16) {
    std::string row = frame.substr(at, 16);
    std::string groups;
    for (std::size_t i = 0; i < row.size(); i += 2) groups += to_hex(row.substr(i, 2)) + ' ';
    std::ranges::replace_if(row, [](char c) { return c < ' ' || c > '~'; }, '.');
    dump += fmt::format("{:08x}: {:40} {}\n", at, groups, row);
  }
  EXPECT_EQ(latitudes(scan_pasted(each_line(invite(pidf(31)), "{0}.") + dump)),
            (std::vector{31.25, 32.25}));
  EXPECT_EQ(latitudes(scan_pasted(each_line(dump, "{0}\n"))), std::vector{32.25});
}

TEST(Unwrap, JoinsALineThatAContainerRuntimeSplit) {
  const std::string records = each_line(pidf(37), "2031-10-09T23:59:59.{1}Z stdout F {0}");
  std::string split = replaced(records, "37.2", "37.2\n2031-10-09T23:59:59.9Z stdout F ");
  split[split.rfind(" F ", split.find("37.2")) + 1] = 'P';
  EXPECT_EQ(latitudes(scan_pasted(split)), std::vector{37.25});
  const std::string objects =
      each_line(replaced(pidf(37), "\"", "\\\""), R"({{"log":"{0}\n","n":{1}}})");
  EXPECT_EQ(latitudes(scan_pasted(replaced(objects, "37.2", "37.2\",\"n\":1}\n{\"log\":\""))),
            std::vector{37.25});
}

TEST(Unwrap, WarnsOfAValueThatAToolMayHaveChanged) {
  EXPECT_EQ(scan_pasted(each_line(replaced(pidf(), "4.5", "4.\n5"), "D/Sip( 77): {0}")).rules(),
            Strings{"pasted-value"});
  EXPECT_EQ(scan_pasted("got <civicAddress><A3>Z..rich</A3></civicAddress>").rules(),
            Strings{"pasted-value"});
}

TEST(Unwrap, TakesNoValueForAWrapping) {
  const std::string point =
      "<Point srsName='urn:ogc:def:crs:EPSG::4326' "
      "xmlns='http://www.opengis.net/gml'>\n<pos>\n-12.5 7\n</pos>\n</Point>\n";
  for (const char* lead : {"--> ", "- ", "-", "3 "})
    EXPECT_EQ(latitudes(scan_pasted(lead + point)), std::vector{-12.5}) << lead;
  const std::string room = "<civicAddress>\n<ROOM>#0127 C:\\n1</ROOM>\n</civicAddress>";
  for (const std::string& text : {"{\"a\": \"" + backslashed(room) + "\"}", "got " + room})
    EXPECT_EQ(scan_pasted(text).documents(), Strings{room}) << text;
  const Scan flattened = scan_pasted("got " + replaced(room, "\n", "#012"));
  EXPECT_EQ(flattened.documents(), Strings{room});
  EXPECT_EQ(flattened.rules(), Strings{"pasted-value"});
}

TEST(Unwrap, WarnsOfAnEnvelopeThatIsNotWellFormed) {
  const std::string request =
      "<query xmlns='urn:example'><a>" + pidf().substr(pidf().find("<presence"));
  for (const char* end : {"</a>", "</b></query>"})
    EXPECT_EQ(scan_pasted("sent " + request + end).rules(), Strings{"envelope-well-formed"}) << end;
  EXPECT_EQ(scan_pasted("sent " + request + "</a></query>").rules(), Strings{});
}

TEST(Unwrap, AMessageThatTheLogCutShortIsNotBlamedForItsFraming) {
  EXPECT_EQ(scan_pasted(invite().substr(0, invite().find("</pos>"))).rules(),
            Strings{"capture-incomplete"});
}

TEST(Unwrap, PassesOverWhatIsCommentedOut) {
  EXPECT_EQ(latitudes(scan_pasted("<a><!-- " + pidf(1) + " -->" + pidf(37) + "</a>")),
            std::vector{37.25});
  const std::string code = each_line(replaced(pidf(37), "\"", "\\\""), R"(  "{0}\n")");
  EXPECT_EQ(latitudes(scan_pasted(
                replaced(code, "  \"</presence>", "  // \"<tuple/>\"\n  \"</presence>"))),
            std::vector{37.25});
}

TEST(Unwrap, DoesNotChargeEmptyLinesThatALoggerDropped) {
  const Scan scan = scan_pasted(
      each_line(replaced(replaced(invite(pidf(37)), "\r\n\r\n", "\r\n"), "\r\n\r\n", "\r\n"),
                "D/Sip( 77): {0}"));
  EXPECT_EQ(latitudes(scan), std::vector{37.25});
  EXPECT_EQ(scan.messages(), "");
}

TEST(Unwrap, FindsEveryLocationInFileOrder) {
  const std::string text = pidf(31) + "\n" + pidf(32) + "\nsent <presence> to the proxy\n" +
                           invite(pidf(33)) + "got " + backslashed(pidf(34)) + "\n";
  EXPECT_EQ(latitudes(scan_pasted(text)), (std::vector{31.25, 32.25, 33.25, 34.25}));
}

const std::string lost_point =
    "<g:Point srsName='urn:ogc:def:crs:EPSG::4326'><g:pos>37.5 4</g:pos></g:Point>";

std::string lost(std::string_view content) {
  return fmt::format(
      "<findService xmlns='urn:ietf:params:xml:ns:lost1' "
      "xmlns:g='http://www.opengis.net/gml'>{}</findService>",
      content);
}

TEST(Unwrap, AnEmbeddedShapeKeepsItsNamespacesAndItsConfidence) {
  const std::string request = lost("<location>" + lost_point + "</location>");
  EXPECT_EQ(latitudes(scan_pasted(request)), std::vector{37.5});
  EXPECT_EQ(
      latitudes(scan_frames({tcp_frame(
          1, message("POST / HTTP/1.1", "Content-Type: application/lost+xml\r\n", request))})),
      std::vector{37.5});

  const Scan scan = scan_pasted(
      lost(lost_point + "<confidence xmlns='urn:ietf:params:xml:ns:geopriv:conf'>67</confidence>"));
  EXPECT_EQ(Codec()
                .read(Format::xml, scan.locations.at(0).bytes)
                .value.value()
                .locations.at(0)
                .baseline.confidence.value()
                .percent,
            Number(67));
}

TEST(Unwrap, NoPartBesideAnEmbeddedShapeIsDropped) {
  EXPECT_EQ(latitudes(scan_pasted(lost(lost_point + "<g:radius>9</g:radius>"))), std::vector{0.0});
  EXPECT_EQ(scan_pasted(lost("<a>" + lost_point + "</a><confidence>67</confidence>")).rules(),
            Strings{"location-unread"});
  EXPECT_EQ(scan_pasted("... " + lost_point + "</rel:reference>").documents(), Strings{});
}

TEST(Unwrap, AServiceBoundaryIsNobodysLocation) {
  const std::string boundary = replaced(lost_point, "37.5", "12");
  EXPECT_EQ(latitudes(scan_pasted(
                lost("<serviceBoundary>" + boundary + "</serviceBoundary>" + lost_point))),
            std::vector{37.5});
}

TEST(Unwrap, RefusesXmlThatSegmentSizesCut) {
  const Scan scan = scan_pasted("Node 0\n" + replaced(pidf(37), "37.25", "37.2\n\t1448\n5"));
  EXPECT_EQ(scan.documents(), Strings{});
  EXPECT_EQ(scan.rules(), (Strings{"location-unread", "container-location"}));
}

TEST(Unwrap, StopsAtItsDepthAndSaysSo) {
  std::string encoded = pidf();
  for (int depth = 0; depth < 12; ++depth) encoded = "x " + to_base64(encoded);
  EXPECT_EQ(scan_pasted(encoded).rules(), (Strings{"location-unread", "container-location"}));
}

TEST(Unwrap, NeverTakesTextForTlvs) {
  const std::string text = "\" " + std::string(32, 'z');  // A road of 32 bytes.
  EXPECT_EQ(scan_pasted(text).rules(), Strings{"container-location"});
  EXPECT_EQ(scan_pasted(to_hex(text)).locations.at(0).format, Format::tlv_rfc7035);
  EXPECT_EQ(scan_pasted("e\t+37.12345f\t+14.12345").locations.at(0).format, Format::tlv_polk);
}

TEST(BareFrame, IsReadFromEachOfItsHeaders) {
  const std::string option = pidflo::testing::bytes("6309 024154 0304 4772617a");
  const std::string dhcp = std::string(236, '\1') + "\x63\x82\x53\x63" + option + '\xff';
  const std::string v6_option = pidflo::testing::bytes("0024 0009 024154 0304 4772617a");
  for (const auto& [frame, expected] : {std::pair(udp_frame(68, dhcp), option),
                                        {ipv4(17, udp(68, dhcp)), option},
                                        {udp(68, dhcp), option},
                                        {dhcp, option},
                                        {ipv6(17, udp(546, "\7xid" + v6_option)), v6_option},
                                        {"\7xid" + v6_option, v6_option},
                                        {udp_frame(5060, invite()), pidf()}}) {
    for (const std::string& text : {frame, to_hex(frame), "Frame 1:\n" + as_dump(frame),
                                    each_line(as_dump(frame), "gw7 dhcpd: {0}")}) {
      EXPECT_EQ(scan_pasted(text).documents(), Strings{expected}) << printable(text);
    }
  }
  const std::string frame = udp_frame(68, dhcp);
  EXPECT_EQ(scan_pasted(to_hex(frame) + '\n' + to_hex(invite()) + '\n').documents(),
            (Strings{option, pidf()}));
  EXPECT_EQ(scan_pasted(as_dump(frame) + as_dump(frame)).documents(), (Strings{option, option}));
  EXPECT_EQ(scan_pasted(to_hex(udp_frame(53, "a question"))).messages(),
            "no location object was found in the packet");
}

}  // namespace
}  // namespace pidflo::carrier::testing
