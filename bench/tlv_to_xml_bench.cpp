// libxml2's writer replays a recording of pidflo's document, so it is spared choosing the elements
// and printing the numbers. `text_writer` decodes the TLVs first, as the job demands;
// `text_writer_alone` is spared that too.

#include <libxml/xmlreader.h>
#include <libxml/xmlwriter.h>

#include <memory>

#include "documents.hpp"
#include "groups.hpp"

namespace pidflo::bench {
namespace {

struct XmlEvent {
  int type;  // An xmlReaderTypes.
  std::string name;
  std::string value;
  bool operator==(const XmlEvent&) const = default;
};

using Recording = std::vector<XmlEvent>;

/// The elements, attributes and text of a document, without its indentation.
Recording record(const std::string& xml) {
  const std::unique_ptr<xmlTextReader, decltype(&xmlFreeTextReader)> owner(
      xmlReaderForMemory(xml.data(), static_cast<int>(xml.size()), nullptr, nullptr, 0),
      xmlFreeTextReader);
  xmlTextReader* const reader = owner.get();
  Recording events;
  const auto add_event = [&](int type) {
    const auto text = [](const xmlChar* s) { return s ? reinterpret_cast<const char*>(s) : ""; };
    events.push_back(
        {type, text(xmlTextReaderConstName(reader)), text(xmlTextReaderConstValue(reader))});
  };
  int status = 0;
  while ((status = xmlTextReaderRead(reader)) == 1) {
    const int type = xmlTextReaderNodeType(reader);
    if (type == XML_READER_TYPE_TEXT || type == XML_READER_TYPE_END_ELEMENT) add_event(type);
    if (type != XML_READER_TYPE_ELEMENT) continue;
    add_event(type);
    while (xmlTextReaderMoveToNextAttribute(reader) == 1) add_event(XML_READER_TYPE_ATTRIBUTE);
    xmlTextReaderMoveToElement(reader);
    if (xmlTextReaderIsEmptyElement(reader) == 1) add_event(XML_READER_TYPE_END_ELEMENT);
  }
  require(status == 0, "a writer's XML is not well-formed");
  return events;
}

/// Keeps its buffer and its writer from one document to the next.
class TextWriter {
 public:
  TextWriter() {
    xmlTextWriterSetIndent(writer_.get(), 1);
    xmlTextWriterSetIndentString(writer_.get(), chars("  "));
  }

  std::string write(const Recording& events) {
    xmlBufferEmpty(buffer_.get());
    xmlTextWriter* const writer = writer_.get();
    xmlTextWriterStartDocument(writer, nullptr, nullptr, nullptr);
    for (const auto& [type, name, value] : events) {
      if (type == XML_READER_TYPE_ELEMENT) {
        xmlTextWriterStartElement(writer, chars(name.c_str()));
      } else if (type == XML_READER_TYPE_ATTRIBUTE) {
        xmlTextWriterWriteAttribute(writer, chars(name.c_str()), chars(value.c_str()));
      } else if (type == XML_READER_TYPE_TEXT) {
        xmlTextWriterWriteString(writer, chars(value.c_str()));
      } else {
        xmlTextWriterEndElement(writer);
      }
    }
    xmlTextWriterEndDocument(writer);
    return {reinterpret_cast<const char*>(xmlBufferContent(buffer_.get())),
            static_cast<std::size_t>(xmlBufferLength(buffer_.get()))};
  }

 private:
  static const xmlChar* chars(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

  std::unique_ptr<xmlBuffer, decltype(&xmlBufferFree)> buffer_{xmlBufferCreate(), xmlBufferFree};
  std::unique_ptr<xmlTextWriter, decltype(&xmlFreeTextWriter)> writer_{
      xmlNewTextWriterMemory(buffer_.get(), 0), xmlFreeTextWriter};
};

struct XmlWriters {
  std::string by_pidflo(const std::string& tlv, const Recording& /*events*/) {
    return convert(codec, Format::tlv_rfc7035, Format::xml, tlv);
  }
  std::string by_text_writer(const std::string& tlv, const Recording& events) {
    benchmark::DoNotOptimize(read_document(codec, Format::tlv_rfc7035, tlv));
    return text_writer.write(events);
  }
  std::string by_text_writer_alone(const std::string& /*tlv*/, const Recording& events) {
    return text_writer.write(events);
  }

  Codec codec;
  TextWriter text_writer;
};

template <auto write>
void write_examples(benchmark::State& state, const ExampleSet& set) {
  XmlWriters writers;
  std::vector<std::pair<std::string, Recording>> jobs;
  for (const Example& example : set.examples) {
    const std::string& tlv = example.tlvs.front();
    const Recording& events = jobs.emplace_back(tlv, record(writers.by_pidflo(tlv, {}))).second;
    const std::string xml = (writers.*write)(tlv, events);
    require(record(xml) == events, "the writers' documents differ");
    require(convert(writers.codec, Format::xml, Format::tlv_rfc7035, xml) == tlv,
            "the XML does not convert back to its TLVs");
  }
  measure(state, jobs.size(), [&] {
    for (const auto& [tlv, events] : jobs) benchmark::DoNotOptimize((writers.*write)(tlv, events));
  });
}

}  // namespace

void add_tlv_to_xml_group() {
  const auto& sets = example_sets();
  add_for_each("tlv_to_xml", "pidflo", sets, write_examples<&XmlWriters::by_pidflo>);
  add_for_each("tlv_to_xml", "text_writer", sets, write_examples<&XmlWriters::by_text_writer>);
  add_for_each("tlv_to_xml", "text_writer_alone", sets,
               write_examples<&XmlWriters::by_text_writer_alone>);
}

}  // namespace pidflo::bench
