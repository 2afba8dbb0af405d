#pragma once

#include <array>
#include <string_view>
#include <variant>

#include "model/shape.hpp"
#include "pidflo/location.hpp"

// The words of docs/json.md that the reader and the writer share.

namespace pidflo::json {

inline constexpr int model_version = 1;

template <class Enum>
struct Word {
  Enum value;
  std::string_view text;
};

inline constexpr auto holder_words = std::to_array<Word<Holder::Kind>>({
    {Holder::Kind::tuple, "tuple"},
    {Holder::Kind::device, "device"},
    {Holder::Kind::person, "person"},
});

inline constexpr auto datum_words = std::to_array<Word<Datum>>({
    {Datum::wgs84, "WGS84"},
    {Datum::nad83_navd88, "NAD83+NAVD88"},
    {Datum::nad83_mllw, "NAD83+MLLW"},
});

inline constexpr auto pdf_words = std::to_array<Word<Confidence::Pdf>>({
    {Confidence::Pdf::unknown, "unknown"},
    {Confidence::Pdf::normal, "normal"},
    {Confidence::Pdf::rectangular, "rectangular"},
});

inline constexpr auto registry_words = std::to_array<Word<UnknownTlv::Registry>>({
    {UnknownTlv::Registry::rfc7035, "rfc7035"},
    {UnknownTlv::Registry::polk, "polk"},
});

inline constexpr auto form_words = std::to_array<Word<CoordinateLci::Form>>({
    {CoordinateLci::Form::resolution, "resolution"},
    {CoordinateLci::Form::uncertainty, "uncertainty"},
});

/// The key under which a shape has its position or positions.
inline std::string_view positions_key(const Shape& shape) {
  if (ring_of(shape)) return "vertices";
  return std::holds_alternative<Point>(shape) ? "position" : "center";
}

}  // namespace pidflo::json
