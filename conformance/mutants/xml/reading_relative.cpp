// Faults in reading the relative locations of PIDF-LO: references, offsets and maps.

#include <cmath>
#include <optional>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"
#include "xml/kept_blank.hpp"

namespace pidflo::mutants {
namespace {

// RFC 7035 §4.11.1: the URL is stored decoded, so "%2F" becomes a separator.
void percent_decode_map_url(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    for (const char c : std::string_view(" #&+/:=?@")) {
      std::string escape = '%' + to_hex({&c, 1});
      replace_all(relative.map->url, escape, {&c, 1});
      escape.back() = to_upper(escape.back());
      replace_all(relative.map->url, escape, {&c, 1});
    }
  });
}

// RFC 7035 §4.11: a map belongs to one relative location, but the variable is never reset.
void map_lingers(Document& document) {
  std::optional<Map> last;
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) relative.map = last;
    last = relative.map;
  });
}

// RFC 7035 §4.9: a reference has uncertainty of its own, but only its centre is kept.
void reference_reduced_to_centre(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    for (Shape& shape : relative.reference.shapes) {
      if (const auto* ellipse = std::get_if<Ellipse>(&shape)) shape = Point{ellipse->center};
      if (const auto* ellipsoid = std::get_if<Ellipsoid>(&shape)) shape = Point{ellipsoid->center};
    }
  });
}

// RFC 7035 §4.11.2.1: the first value stands for absent ones. A lone map offset is paired with 0.
void lone_map_offset_padded(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->offset.size() == 1) relative.map->offset.emplace_back(0.0);
  });
}

// RFC 7035 §4.11.2.2: a map without an orientation has 0. It gets the offset ellipse's instead.
void map_angle_from_ellipse(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->orientation) return;
    if (const auto* flat = std::get_if<Ellipse>(&relative.offset)) {
      relative.map->orientation = flat->orientation;
    } else if (const auto* solid = std::get_if<Ellipsoid>(&relative.offset)) {
      relative.map->orientation = solid->orientation;
    }
  });
}

// RFC 7035 §4.2: baseline and reference are apart. A search of all descendants fills the gaps of
// the baseline's address from the reference.
void reference_leaks_into_baseline(Document& document) {
  for (auto& location : document.locations) {
    if (location.baseline.civic.empty() || location.relative.empty()) continue;
    auto& baseline = location.baseline.civic.front();
    for (const auto& address : location.relative.front().reference.civic) {
      for (const auto& field : address.fields) {
        if (!baseline.find(field.type)) baseline.set(field.type, field.text);
      }
    }
  }
}

// RFC 7035 §4.9: a reference is a location like any other. Only its first language is kept.
void reference_in_one_language(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.reference.civic.size() > 1) relative.reference.civic.resize(1);
  });
}

// RFC 7035 §4.11.1: the map's URL is the whole text. It is rebuilt without its fragment.
void map_url_without_fragment(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) relative.map->url = relative.map->url.substr(0, relative.map->url.find('#'));
  });
}

// RFC 7035 §4.11: both elements named offset have one handler, so the map's moves the target.
void map_offset_moves_target(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->offset.size() < 2) return;
    const auto place = [&](Position& position) {
      position.first = relative.map->offset[0];
      position.second = relative.map->offset[1];
    };
    std::visit(
        [&](auto& shape) {
          if constexpr (requires { shape.center; }) place(shape.center);
          if constexpr (requires { shape.position; }) place(shape.position);
        },
        relative.offset);
  });
}

// RFC 7035 §4.1: the metres of an offset have to pass the range check for degrees.
void offset_checked_as_degrees(Document& document) {
  bool refused = false;
  each_position(document, [&](Position& position) {
    refused = refused || std::abs(position.first.binary64()) > 90 ||
              std::abs(position.second.binary64()) > 180;
  });
  if (refused) document.locations.clear();
}

// RFC 7035 §4.11.1: the media type of a map is cut at the semicolon, and loses its parameters.
void map_type_without_parameters(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    std::string& type = relative.map->media_type;
    type = type.substr(0, type.find(';'));
  });
}

// XML Schema 2 §3.2.17: the indentation around a map's URL becomes part of the URL.
void map_url_untrimmed(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name == "url") replace_all(leaf.text, " ", kept_blank);
  });
}

// RFC 7035 §4.11: a map without the optional scale cannot be drawn, and is thrown away.
void map_needs_scale(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->scale.empty()) relative.map.reset();
  });
}

}  // namespace

std::span<const Mutant> xml_reading_relative_faults() {
  constexpr Conversion read = reading(Format::xml);
  constexpr std::string_view relative = "xml-relative-reader";
  static constexpr Mutant table[] = {
      model_fault("xml-read-first-reference-only", read, keep_first_relative),
      model_fault("xml-read-map-url-percent-decoded", read, percent_decode_map_url, relative),
      model_fault("xml-read-map-lingers", read, map_lingers, relative),
      model_fault("xml-read-reference-ellipse-as-point", read, reference_reduced_to_centre,
                  relative),
      model_fault("xml-read-lone-map-offset-padded", read, lone_map_offset_padded, relative),
      model_fault("xml-read-map-angle-from-ellipse", read, map_angle_from_ellipse, relative),
      model_fault("xml-read-reference-fills-baseline", read, reference_leaks_into_baseline,
                  relative),
      model_fault("xml-read-reference-in-one-language", read, reference_in_one_language, relative),
      model_fault("xml-read-map-url-without-fragment", read, map_url_without_fragment, relative),
      model_fault("xml-read-map-offset-moves-target", read, map_offset_moves_target, relative),
      model_fault("xml-read-offset-checked-as-degrees", read, offset_checked_as_degrees, relative),
      model_fault("xml-read-map-type-without-parameters", read, map_type_without_parameters,
                  relative),
      {"xml-read-map-url-untrimmed", read, map_url_untrimmed, nullptr, restore_blanks, relative},
      model_fault("xml-read-map-needs-scale", read, map_needs_scale, relative),
  };
  return table;
}

}  // namespace pidflo::mutants
