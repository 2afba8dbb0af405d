// Faults in the types and lengths of relative-location TLVs, and in what a stream holds.
// A bare clause number is that of RFC 7035 and of its draft -05, which number them alike.

#include <algorithm>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "tlv/reference_edits.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// RFC 7035 §8.1.
constexpr int reference_type = 111;
constexpr int map_url_type = 127;
constexpr int map_scale_type = 131;

template <int step>
void renumber_map_types(std::string& stream) {
  each_tlv(stream, [in_map = false](Tlv& tlv) mutable {
    if (in_map && tlv.type > map_url_type && tlv.type <= map_scale_type) tlv.type += step;
    if (tlv.type == map_url_type || tlv.type == reference_type) in_map = tlv.type == map_url_type;
  });
}

void read_lengths_as_signed(std::string& stream) {
  edit_tlvs(stream, [](std::vector<Tlv>& tlvs) {
    if (std::ranges::any_of(tlvs, [](const Tlv& tlv) { return tlv.value.size() > 127; })) {
      tlvs.clear();
    }
  });
}

// Takes what there is of a last value that is cut short.
void accept_truncation(std::string& stream) {
  for (std::size_t at = 0; at + 2 <= stream.size();) {
    const std::size_t length = static_cast<unsigned char>(stream[at + 1]);
    stream[at + 1] = static_cast<char>(std::min(length, stream.size() - at - 2));
    at += 2 + length;
  }
}

// §4.5: the stream is trimmed like a line of text, though a number may end in any byte.
void trim_stream_as_text(std::string& stream) {
  while (!stream.empty() && is_blank(stream.back())) stream.pop_back();
}

// §4.3: a length is unsigned, but the loop inside a reference reads it as a signed byte.
void signed_length_in_reference(std::string& stream) {
  bool negative = false;
  each_reference_list(stream, [&](std::vector<Tlv>& list) {
    for (const Tlv& tlv : list) negative |= tlv.value.size() > 127;
  });
  if (negative) stream.clear();
}

bool is_shape(const Tlv& tlv) { return tlv.type >= 113 && tlv.type <= 122; }

// RFC 7035 §4.5: floats may hold zero bytes, but strncpy clears all that follows the first.
void shape_copied_as_string(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (is_shape(tlv)) std::fill(std::ranges::find(tlv.value, '\0'), tlv.value.end(), '\0');
  });
}

// RFC 7035 §4.3: a text may fill 255 bytes, but the buffer of that size also holds a terminator.
void terminator_takes_last_byte(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if ((tlv.type <= 40 || tlv.type == 127) && tlv.value.size() == 255) tlv.value.pop_back();
  });
}

void number_the_reference_112(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) { tlv.type += tlv.type == reference_type ? 1 : 0; });
}

void cut_long_values(Document& document) {
  each_field(document, [](CivicField& field) {
    if (field.text.value.size() > 255) field.text.value.resize(255);
  });
}

}  // namespace

std::span<const Mutant> tlv_framing_faults() {
  constexpr Format draft = Format::tlv_draft05;
  constexpr Format rfc = Format::tlv_rfc7035;
  static constexpr Mutant table[] = {
      input_fault("tlv-read-draft-dialect", reading(rfc), renumber_map_types<+1>),
      input_fault("tlv-read-signed-length", reading(rfc), read_lengths_as_signed),
      input_fault("tlv-read-accepts-truncation", reading(rfc), accept_truncation),
      model_fault("tlv-read-first-reference-only", reading(rfc), keep_first_relative),
      input_fault("tlv-read-trimmed-as-text", reading(rfc), trim_stream_as_text,
                  "tlv-rfc7035-reader"),
      input_fault("tlv-read-signed-length-in-reference", reading(rfc), signed_length_in_reference,
                  "tlv-rfc7035-reader"),
      input_fault("tlv-read-shape-copied-as-string", reading(rfc), shape_copied_as_string,
                  "tlv-rfc7035-reader"),
      input_fault("tlv-read-terminator-takes-last-byte", reading(rfc), terminator_takes_last_byte,
                  "tlv-rfc7035-reader"),
      input_fault("draft-read-rfc-dialect", reading(draft), renumber_map_types<-1>),

      output_fault("tlv-write-draft-dialect", writing(rfc), renumber_map_types<-1>),
      output_fault("tlv-write-reference-as-112", writing(rfc), number_the_reference_112),
      output_fault("draft-write-rfc-dialect", writing(draft), renumber_map_types<+1>),

      model_fault("tlv-convert-ignores-rule-8", from_xml_to(rfc), keep_first_location),
      model_fault("tlv-convert-cuts-long-values", from_xml_to(rfc), cut_long_values),
  };
  return table;
}

}  // namespace pidflo::mutants
