#include <libxml/xmlschemas.h>

#include <algorithm>

#include "documents.hpp"
#include "xml/dom.hpp"

namespace pidflo::testing {
namespace {

Document at_address(std::string name) {
  Document document;
  document.locations.emplace_back().baseline.civic.emplace_back().set(CaType::nam,
                                                                      {std::move(name)});
  return document;
}

Result<std::string> write_xml(const Document& document) {
  return Codec().write(Format::xml, document);
}

Document reread(const Document& document) {
  const auto result = read_xml(write_xml(document).value.value());
  EXPECT_EQ(rule_ids(result.findings), std::vector<std::string>{});
  return result.value.value();
}

TEST(XmlWrite, KeepsTextAsText) {
  const Document document = at_address("</ca:NAM> & \"Sohn's\" ]]> <!--");
  EXPECT_EQ(reread(document).locations[0].baseline, document.locations[0].baseline);
}

TEST(XmlWrite, RefusesAControlCharacter) {
  const auto result = write_xml(at_address("bell\a"));
  EXPECT_FALSE(result.value);
  EXPECT_EQ(rule_ids(result.findings), std::vector<std::string>{"format-cannot-carry"});
}

TEST(XmlWrite, RefusesTextThatIsNotUtf8) {
  EXPECT_EQ(rule_ids(write_xml(at_address("K\xf6ln")).findings),
            std::vector<std::string>{"text-utf8"});
}

TEST(XmlWrite, KeepsTheWholeEnvelopeAndEveryForeignElement) {
  const Document first =
      *read_xml(
           presence(
               "<tuple id='t'><status><basic>open</basic><gp:geopriv><gp:location-info>" +
               point("1 2") +
               "<x:a k='&amp;&quot;&#10;'>one<b xmlns=''>two</b>three</x:a></gp:location-info>"
               "<gp:usage-rules><x:b/></gp:usage-rules><gp:method xml:lang='en'>GPS</gp:method>"
               "<gp:provided-by><x:c/></gp:provided-by><x:d/></gp:geopriv>" +
               geopriv(point("3 4")) +
               "<x:e/></status><x:f/><contact "
               "priority='0.8'>tel:+15555550100</contact><note>n</note>"
               "</tuple><note>m</note><dm:person id='p'><x:g/></dm:person><x:h/>"))
           .value;
  const Location& location = first.locations.at(0);
  EXPECT_EQ(
      location.baseline.foreign_xml.at(0),
      R"(<x:a xmlns:x="urn:example:x" k="&amp;&quot;&#10;">one<b xmlns="">two</b>three</x:a>)");
  EXPECT_EQ(location.holder.contact_priority, "0.8");
  EXPECT_EQ(reread(first), first);
  const std::string text = *write_xml(first).value;
  for (const char name : std::string_view("abcdefgh")) {
    EXPECT_NE(text.find(std::string("<x:") + name), std::string::npos) << name;
  }
}

TEST(XmlWrite, LetsNoKeptElementBreakTheDocumentOrAddALocation) {
  Document document = at_address("Kern");
  document.locations[0].baseline.foreign_xml = {
      "</gp:location-info>", "<a/>", "<Point xmlns='http://www.opengis.net/gml'/>", point("1 2")};
  document.locations[0].provided_by = {"<broken"};
  EXPECT_EQ(rule_ids(write_xml(document).findings), std::vector<std::string>(5, "loss-field"));
  EXPECT_EQ(reread(document).locations[0].baseline, at_address("Kern").locations[0].baseline);
  EXPECT_EQ(write_xml(document).value->find("provided-by"), std::string::npos);
}

TEST(XmlWrite, RefusesAPlaceOfWhichNothingIsLeft) {
  const Place broken{.civic = {{.foreign_xml = {"<broken"}}}};
  const std::vector<std::string> refusal{"loss-field", "format-cannot-carry"};
  Document document = at_address("Kern");
  document.locations[0].relative = {{.reference = broken, .offset = Point{{3.0, 4.0}}}};
  EXPECT_EQ(rule_ids(write_xml(document).findings), refusal);
  document.locations = {{.baseline = broken}};
  EXPECT_EQ(rule_ids(write_xml(document).findings), refusal);
  document.locations[0].baseline.shapes = {Point{{1.0, 2.0}}};
  EXPECT_TRUE(write_xml(document).value);
}

TEST(XmlWrite, ReplacesIdsThatTheSchemaWouldRefuse) {
  Document document = at_address("Kern");
  document.locations.resize(3, document.locations[0]);
  document.locations[0].holder.id = "0";
  document.locations[1].holder.id = document.locations[2].holder.id = "location-1";
  document.locations[2].holder.timestamp = "2024-01-01T00:00:00Z";
  EXPECT_EQ(rule_ids(write_xml(document).findings), std::vector<std::string>(2, "loss-field"));
  std::vector<std::string> ids;
  for (const Location& location : reread(document).locations) ids.push_back(location.holder.id);
  EXPECT_EQ(ids, (std::vector<std::string>{"location-2", "location-1", "location-3"}));
}

/// Each word of text and of attribute values in a tree, with numbers in one spelling.
void collect_values(const xmlNode* node, std::vector<std::string>& values) {
  for (; node != nullptr; node = node->next) {
    if (node->type == XML_ELEMENT_NODE) {
      for (const xmlAttr* attribute = node->properties; attribute; attribute = attribute->next) {
        collect_values(attribute->children, values);
      }
      collect_values(node->children, values);
    } else if (node->type == XML_TEXT_NODE) {
      std::istringstream words(reinterpret_cast<const char*>(node->content));
      for (std::string word; words >> word;) {
        char* end = nullptr;
        const double number = std::strtod(word.c_str(), &end);
        values.push_back(*end == '\0' ? std::to_string(number * 1e6) : word);
      }
    }
  }
}

std::vector<std::string> sorted_values(const xml::Dom& dom) {
  std::vector<std::string> values;
  collect_values(dom->children, values);
  std::ranges::sort(values);
  return values;
}

TEST(XmlWrite, TurnsEveryPublishedExampleIntoValidXmlWithAllItsValues) {
  if (!have_reference_files()) GTEST_SKIP() << "needs PIDFLO_REFERENCE_DIR";
  const std::unique_ptr<xmlSchemaParserCtxt, decltype(&xmlSchemaFreeParserCtxt)> loader(
      xmlSchemaNewParserCtxt(reference_path("schemas/all.xsd").c_str()), xmlSchemaFreeParserCtxt);
  const std::unique_ptr<xmlSchema, decltype(&xmlSchemaFree)> schema(xmlSchemaParse(loader.get()),
                                                                    xmlSchemaFree);
  const std::unique_ptr<xmlSchemaValidCtxt, decltype(&xmlSchemaFreeValidCtxt)> validator(
      xmlSchemaNewValidCtxt(schema.get()), xmlSchemaFreeValidCtxt);
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(reference_path("specs/examples"))) {
    SCOPED_TRACE(file.path());
    const std::string original = read_file(file.path());
    const auto written = write_xml(read_xml(original).value.value());
    EXPECT_EQ(rule_ids(written.findings), std::vector<std::string>{});
    const xml::Dom dom = xml::parse_dom(written.value.value());
    EXPECT_EQ(xmlSchemaValidateDoc(validator.get(), dom.get()), 0);
    EXPECT_EQ(sorted_values(dom), sorted_values(xml::parse_dom(original)));
    ++count;
  }
  EXPECT_GE(count, 15);
}

}  // namespace
}  // namespace pidflo::testing
