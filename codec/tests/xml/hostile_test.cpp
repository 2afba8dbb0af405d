#include "documents.hpp"
#include "xml/dom.hpp"

namespace pidflo::testing {
namespace {

std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

std::string labelled(const std::string& encoding, const std::string& document) {
  return "<?xml version='1.0' encoding='" + encoding + "'?>" + document;
}

/// ASCII as UTF-16LE.
std::string widened(std::string_view text) {
  std::string wide;
  for (const char c : text) wide += {c, '\0'};
  return wide;
}

std::string ring_of_size(std::size_t vertices) {
  return pidf(
      "<gml:Polygon srsName='urn:ogc:def:crs:EPSG::4326'><gml:exterior><gml:LinearRing>"
      "<gml:posList>0 0 " +
      repeated("1 1 ", vertices - 1) +
      "0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>");
}

TEST(XmlHostile, RefusesADoctypeWithoutReadingItsEntities) {
  const ScratchDir folder;
  const std::string secret = folder.write("secret", "1 2").string();
  EXPECT_EQ(
      refusal("<!DOCTYPE presence [<!ENTITY e SYSTEM '" + secret + "'>]>" + pidf(point("&e;"))),
      "xml-doctype at line 1: the document has a DOCTYPE");
}

TEST(XmlHostile, NamesAByteThatIsNotUtf8) {
  EXPECT_EQ(refusal(pidf("<ca:civicAddress>\n<ca:A3>K\xf6ln</ca:A3></ca:civicAddress>")),
            "xml-encoding at line 3: the byte 0xf6 is not UTF-8");
}

TEST(XmlHostile, RefusesAByteThatTheDeclaredEncodingLacksAndPrintsNothing) {
  const std::string text = labelled("windows-1252", pidf(point("1 2") + "<!-- \x81 -->"));
  ::testing::internal::CaptureStderr();
  const std::string found = refusal(text);
  const bool has_dom = xml::parse_dom(text) != nullptr;
  EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(found, "xml-encoding at line 2: the byte 0x81 is not windows-1252");
  EXPECT_FALSE(has_dom);
}

TEST(XmlHostile, RefusesALastByteThatCannotBeDecoded) {
  // In Shift_JIS, the byte is the first half of a character.
  for (const std::string label : {"windows-1252", "US-ASCII", "Shift_JIS", "UTF-8"}) {
    EXPECT_EQ(refusal(labelled(label, pidf(point("1 2")) + "\x81")),
              "xml-encoding at line 3: the byte 0x81 is not " + label);
  }
  EXPECT_EQ(refusal("\xff\xfe" + widened(pidf(point("1 2"))) + "\x81"),
            "xml-encoding at line 3: the byte 0x81 is not UTF-16LE");
}

TEST(XmlHostile, RefusesAnEncodingThatCannotBeUsed) {
  const std::string text = pidf(point("1 2"));
  EXPECT_EQ(refusal(labelled("morse", text)),
            R"(xml-encoding at line 1: the encoding "morse" is unknown)");
  EXPECT_EQ(refusal(labelled("ASCII//IGNORE", text)),
            R"(xml-encoding at line 1: the encoding "ASCII//IGNORE" is unknown)");
  EXPECT_EQ(refusal(labelled("IBM037", text)),
            R"(xml-encoding at line 1: the declaration says "IBM037", but is not written in it)");
  for (const std::string& marked : {"\xff\xfe" + widened(text), "\xef\xbb\xbf" + text}) {
    EXPECT_EQ(refusal("\xef\xbb\xbf" + marked),
              "xml-encoding at line 1: the text has two byte-order marks, or two encodings");
  }
}

TEST(XmlHostile, DecodesALongTextUnderEachSpellingOfItsLabel) {
  const std::string body =
      pidf("<ca:civicAddress><ca:A3>" + repeated("\xf6", 5000) + "</ca:A3></ca:civicAddress>");
  for (const char* label : {"ISO-8859-1", "ISO-Latin-1", "latin-1", "windows-1258"}) {
    const auto json = Codec().write(Format::json, read_xml(labelled(label, body)).value.value());
    EXPECT_NE(json.value->find('"' + repeated("ö", 5000) + '"'), std::string::npos) << label;
  }
}

TEST(XmlHostile, NamesEachFaultOfSyntaxInItsOwnWords) {
  const std::pair<const char*, std::string> faults[] = {
      {"A & B", "an ampersand in text has to be written as &amp;"},
      {"AT&T", "an ampersand in text has to be written as &amp;"},
      {"&nbsp;", R"(XML has no entity named "nbsp")"},
      {"&#0;", "a character reference stands for no character of XML"},
      {"<![CDATA[\x01]]>", "XML has no character U+0001"},
      {"<x:a\xef\xbf\xbf/>", "XML has no character U+FFFF"},
      {"1 < 2", "a tag lacks a name, or has a bad one"},
      {"<!a>", "a tag lacks a name, or has a bad one"},
      {"<x:a></x:b>", "the end tag does not close a, opened on this line"},
      {"<x:a></x:a b>", "a tag is not closed by >"},
      {"<x:a b='1'c='2'/>", "a tag or declaration lacks a blank, or has a stray character"},
      {"<x:a b/>", R"(the attribute "b" has no value)"},
      {"<x:a b=1/>", "an attribute's value is not in quotes"},
      {"<x:a b='<'/>", "an attribute's value holds a <, or lacks its closing quote"},
      {"<x:a b='1' b='2'/>", "a tag has the same attribute twice"},
      {"<x:a:b/>", "a name has a colon in the wrong place"},
      {"<!-- a -- b -->", "a comment holds --"},
      {"<?xml version='1.0'?>", "an XML declaration stands after the start of the document"}};
  for (const auto& [markup, message] : faults) {
    EXPECT_EQ(refusal(pidf(markup)), "xml-well-formed at line 2: " + message) << markup;
  }
}

TEST(XmlHostile, SaysWhereATruncatedDocumentEnds) {
  for (const char* end : {"", "text", "<b", "<b c='", "</a", "<!-- c", "<![CDATA[>"}) {
    EXPECT_EQ(refusal("<presence>\n<a>\n<b/>" + std::string(end)),
              "xml-well-formed at line 3: the document ends inside a, opened 1 line above")
        << end;
  }
  EXPECT_EQ(refusal("<?xml version='1.0'?><pres"),
            "xml-well-formed at line 1: the root element is missing, or text comes before it");
}

TEST(XmlHostile, RefusesEveryTruncation) {
  const std::string whole = pidf(point("1 2"));
  Codec codec;
  for (std::size_t length = 0; length < whole.size(); ++length) {
    const auto result = codec.read(Format::xml, whole.substr(0, length));
    EXPECT_FALSE(result.value) << length;
    EXPECT_NE(find_rule(result.findings, "xml-well-formed"), nullptr) << length;
  }
}

TEST(XmlHostile, RefusesWhatFollowsTheRoot) {
  for (const std::string& rest : {std::string("x"), std::string("\0x", 2), pidf(point("3 4"))}) {
    EXPECT_TRUE(refusal(pidf(point("1 2")) + rest).starts_with("xml-well-formed")) << rest;
  }
}

TEST(XmlHostile, AllowsADepthOf64AndNoMore) {
  const auto nested = [](std::size_t depth) {
    const std::size_t below_location_info = depth - 5;
    return pidf(point("1 2") + repeated("<x:a>", below_location_info) +
                repeated("</x:a>", below_location_info));
  };
  EXPECT_TRUE(read_xml(nested(64)).value);
  EXPECT_TRUE(refusal(nested(65)).starts_with("limit-depth at line 2"));
}

TEST(XmlHostile, Allows1000NamespacesInScopeAndNoMore) {
  const auto element = [](const std::string& prefix, int declarations, const std::string& content) {
    std::string tag = "<x:a";
    for (int i = 0; i < declarations; ++i) tag += " xmlns:" + prefix + std::to_string(i) + "='u'";
    return tag + ">" + content + "</x:a>";
  };
  const auto in_scope = [&](int count) {
    constexpr int on_presence = 7;
    const std::string inner = element("n", count - 500 - on_presence, "");
    return pidf(point("1 2") + element("m", 500, inner + inner));
  };
  EXPECT_TRUE(read_xml(in_scope(1000)).value);
  EXPECT_EQ(refusal(in_scope(1001)),
            "limit-markup at line 2: more than 1,000 namespaces are in scope");
}

TEST(XmlHostile, Allows100000VerticesAndNoMore) {
  EXPECT_TRUE(read_xml(ring_of_size(100'000)).value);
  EXPECT_TRUE(refusal(ring_of_size(100'001)).starts_with("limit-vertices at line 2"));
}

TEST(XmlHostile, Allows16MebibytesAndNoMore) {
  std::string text = pidf(point("1 2") + "<x:a>@</x:a>");
  text.replace(text.rfind('@'), 1, max_document_bytes - text.size() + 1, 'a');
  EXPECT_TRUE(read_xml(text).value);
  EXPECT_TRUE(refusal(text + " ").starts_with("limit-size"));
}

TEST(XmlHostile, RefusesMarkupThatWouldTakeQuadraticTimeOrSpace) {
  std::string attributes;
  for (int i = 0; i <= 1000; ++i) attributes += " a" + std::to_string(i) + "='>'";
  for (const std::string& text :
       {pidf("<x:a" + attributes + "/>"), pidf("<a xmlns='" + std::string(1025, 'u') + "'/>"),
        presence("<tuple id='t'><status>" + repeated(geopriv(point("1 2")), 65) +
                 "</status></tuple>")}) {
    EXPECT_TRUE(refusal(text).starts_with("limit-markup")) << refusal(text);
  }
}

TEST(XmlHostile, ListsAtMostTenThousandFindingsButAlwaysTheRefusal) {
  const auto result = read_xml(pidf(repeated("<gs:a/>", 11'000) + point("x 1")));
  ASSERT_EQ(result.findings.size(), 10'002U);
  EXPECT_EQ(result.findings[10'000].rule->id, "limit-findings");
  EXPECT_EQ(result.findings.back().rule->id, "number-finite");
}

TEST(XmlHostile, KeepsControlCharactersOutOfMessages) {
  EXPECT_EQ(refusal(pidf(point("1 \xc2\x9b"
                               "2J"))),
            R"(number-finite at line 2, pos: "\xc2\x9b2J" is not a finite number)");
}

}  // namespace
}  // namespace pidflo::testing
