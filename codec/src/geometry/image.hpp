#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pidflo::geometry {

struct Image {
  std::string_view media_type;
  double width;  ///< In pixels as the image is shown, from 1 to a million.
  double height;
  int orientation = 1;         ///< As Exif numbers it.
  std::string_view exif = {};  ///< The segment or chunk of the file that states it.
};

/// From the header of a PNG, JPEG, GIF or SVG file. Nothing for any other, or without a size.
std::optional<Image> identify_image(std::string_view bytes);

/// RFC 2397.
std::string data_uri(std::string_view media_type, std::string_view bytes);

}  // namespace pidflo::geometry
