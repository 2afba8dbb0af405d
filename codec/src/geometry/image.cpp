#include "geometry/image.hpp"

#include <libxml/xmlreader.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "bytes/byte_reader.hpp"
#include "geometry/exif.hpp"
#include "number/number_text.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"
#include "xml/quiet_errors.hpp"

namespace pidflo::geometry {
namespace {

/// A field past the end counts as zero, which gives a size that is refused.
std::uint32_t integer_at(std::string_view bytes, std::size_t offset, std::size_t size,
                         ByteOrder order = ByteOrder::big_endian) {
  return ByteReader(bytes).peek(offset, size, order).value_or(0);
}

Image sized(std::string_view media_type, std::uint32_t width, std::uint32_t height) {
  return {media_type, static_cast<double>(width), static_cast<double>(height)};
}

/// `block` has a header of `header_size` bytes before its Exif data.
Image oriented(Image image, std::string_view block, std::size_t header_size) {
  image.exif = block;
  image.orientation = exif_orientation(block.substr(std::min(header_size, block.size())));
  if (swaps_axes(image.orientation)) std::swap(image.width, image.height);
  return image;
}

Image png_image(std::string_view bytes) {
  const Image image = sized("image/png", integer_at(bytes, 16, 4), integer_at(bytes, 20, 4));
  ByteReader chunks(bytes.substr(8));
  while (const auto chunk = chunks.take(std::size_t{12} + chunks.peek(0, 4).value_or(0))) {
    const std::string_view type = chunk->rest().substr(4, 4);
    if (type == "eXIf") return oriented(image, chunk->rest(), 8);
    if (type == "IDAT") break;
  }
  return image;
}

std::optional<Image> jpeg_image(std::string_view bytes) {
  constexpr std::string_view exif_mark("Exif\0\0", 6);
  std::string_view exif;
  for (std::size_t at = 2; integer_at(bytes, at, 1) == 0xFF;) {
    const std::uint32_t marker = integer_at(bytes, at + 1, 1);
    // ITU-T T.81 table B.1: C0 to CF start a frame, but for three that define tables.
    if (marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
      return oriented(
          sized("image/jpeg", integer_at(bytes, at + 7, 2), integer_at(bytes, at + 5, 2)), exif,
          4 + exif_mark.size());
    }
    const std::string_view segment =
        bytes.substr(at, marker == 0xFF ? 1 : 2 + integer_at(bytes, at + 2, 2));
    if (marker == 0xE1 && exif.empty() && segment.find(exif_mark) == 4) exif = segment;
    at += segment.size();
  }
  return std::nullopt;
}

/// An absolute CSS length in pixels.
std::optional<double> svg_length(std::string_view text) {
  constexpr auto units = std::to_array<std::pair<std::string_view, double>>({{"px", 1},
                                                                             {"in", 96},
                                                                             {"cm", 96 / 2.54},
                                                                             {"mm", 96 / 25.4},
                                                                             {"pt", 96.0 / 72},
                                                                             {"pc", 16},
                                                                             {"", 1}});
  const auto& [unit, pixels] =
      *std::ranges::find_if(units, [&](const auto& entry) { return text.ends_with(entry.first); });
  const std::optional<Number> number = Number::parse(text.substr(0, text.size() - unit.size()));
  return number ? std::optional(number->binary64() * pixels) : std::nullopt;
}

std::optional<Image> svg_image(std::string_view bytes) {
  if (bytes.size() > std::numeric_limits<int>::max()) return std::nullopt;
  // Drawing programs write a DOCTYPE, which our own parser refuses. It is not loaded here either.
  const std::unique_ptr<xmlTextReader, void (*)(xmlTextReader*)> reader(
      xmlReaderForMemory(bytes.data(), static_cast<int>(bytes.size()), nullptr, nullptr,
                         XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING),
      xmlFreeTextReader);
  const xml::QuietErrors quiet;
  do {
    if (!reader || xmlTextReaderRead(reader.get()) != 1) return std::nullopt;
  } while (xmlTextReaderNodeType(reader.get()) != XML_READER_TYPE_ELEMENT);
  const auto as_xml = [](const char* text) { return reinterpret_cast<const xmlChar*>(text); };
  if (xmlStrEqual(xmlTextReaderConstLocalName(reader.get()), as_xml("svg")) == 0)
    return std::nullopt;

  const auto attribute = [&](const char* name) {
    const std::unique_ptr<xmlChar, xmlFreeFunc> value(
        xmlTextReaderGetAttribute(reader.get(), as_xml(name)), xmlFree);
    return collapse(value ? reinterpret_cast<const char*>(value.get()) : "");
  };
  const std::optional<double> width = svg_length(attribute("width"));
  const std::optional<double> height = svg_length(attribute("height"));
  if (width && height) return Image{"image/svg+xml", *width, *height};
  std::string view_box = attribute("viewBox");
  std::ranges::replace(view_box, ',', ' ');
  std::vector<Number> box;
  if (parse_number_list(view_box, box) || box.size() != 4) return std::nullopt;
  return Image{"image/svg+xml", box[2].binary64(), box[3].binary64()};
}

std::optional<Image> image_header(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG\r\n\x1a\n")) return png_image(bytes);
  if (bytes.starts_with("GIF87a") || bytes.starts_with("GIF89a")) {
    return sized("image/gif", integer_at(bytes, 6, 2, ByteOrder::little_endian),
                 integer_at(bytes, 8, 2, ByteOrder::little_endian));
  }
  return bytes.starts_with("\xFF\xD8") ? jpeg_image(bytes) : svg_image(bytes);
}

}  // namespace

std::optional<Image> identify_image(std::string_view bytes) {
  const std::optional<Image> image = image_header(bytes);
  const auto plausible = [](double pixels) { return pixels >= 1 && pixels <= 1e6; };
  return image && plausible(image->width) && plausible(image->height) ? image : std::nullopt;
}

std::string data_uri(std::string_view media_type, std::string_view bytes) {
  return "data:" + std::string(media_type) + ";base64," + to_base64(bytes);
}

}  // namespace pidflo::geometry
