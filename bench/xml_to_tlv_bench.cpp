// The peers here only parse: they are the floor beneath any converter built on libxml2.

#include <libxml/parser.h>

#include <algorithm>
#include <memory>

#include "documents.hpp"
#include "groups.hpp"

namespace pidflo::bench {
namespace {

/// `handle` returns whether the outcome was right.
template <typename Handle>
void measure_examples(benchmark::State& state, const ExampleSet& set, Handle handle) {
  measure(state, set.examples.size(), [&] {
    for (const Example& example : set.examples) {
      require(handle(example), "a document was refused or wrongly encoded");
    }
  });
}

void convert_to_tlv(benchmark::State& state, const ExampleSet& set) {
  Codec codec;
  measure_examples(state, set, [&](const Example& example) {
    const std::string tlv = convert(codec, Format::xml, Format::tlv_rfc7035, example.xml);
    return std::ranges::find(example.tlvs, tlv) != example.tlvs.end();
  });
}

void parse_with_empty_sax(benchmark::State& state, const ExampleSet& set) {
  xmlSAXHandler handler{};
  handler.initialized = XML_SAX2_MAGIC;
  handler.startElementNs = [](void*, auto...) {};
  handler.endElementNs = [](void*, auto...) {};
  handler.characters = handler.ignorableWhitespace = [](void*, auto...) {};
  const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> context(
      xmlCreatePushParserCtxt(&handler, nullptr, nullptr, 0, nullptr), xmlFreeParserCtxt);
  measure_examples(state, set, [&](const Example& example) {
    xmlCtxtResetPush(context.get(), nullptr, 0, nullptr, nullptr);
    const auto size = static_cast<int>(example.xml.size());
    return xmlParseChunk(context.get(), example.xml.data(), size, 1) == XML_ERR_OK;
  });
}

void parse_to_dom(benchmark::State& state, const ExampleSet& set) {
  measure_examples(state, set, [](const Example& example) {
    const auto size = static_cast<int>(example.xml.size());
    const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> document(
        xmlReadMemory(example.xml.data(), size, nullptr, nullptr, XML_PARSE_NONET), xmlFreeDoc);
    return document != nullptr;
  });
}

}  // namespace

void add_xml_to_tlv_group() {
  add_for_each("xml_to_tlv", "pidflo", example_sets(), convert_to_tlv);
  add_for_each("xml_to_tlv", "sax_floor", example_sets(), parse_with_empty_sax);
  add_for_each("xml_to_tlv", "dom", example_sets(), parse_to_dom);
}

}  // namespace pidflo::bench
