#include "outline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "describe.hpp"
#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

std::string in_words(const Position& position, Frame frame) {
  const bool on_earth = frame == Frame::geodetic;
  std::string text =
      on_earth
          ? fmt::format("latitude {}, longitude {}", position.first.text(), position.second.text())
          : fmt::format("x {} m, y {} m", position.first.text(), position.second.text());
  if (position.third)
    text += fmt::format(", {} {} m", on_earth ? "altitude" : "z", position.third->text());
  return text;
}

std::string number_list(const std::vector<Number>& numbers) {
  std::string text;
  for (const Number number : numbers) text.append(text.empty() ? "" : " ").append(number.text());
  return text;
}

class Outline {
 public:
  explicit Outline(const Source& source) : source_(source) {}

  std::string of(const Document& document) && {
    text_field(0, "entity", {document.entity});
    for (const LocalText& note : document.notes) text_field(0, "note", note);
    const Location* preferred =
        document.locations.size() > 1 ? document.preferred_location() : nullptr;
    for (const Location& location : document.locations) {
      add(location.holder, &location == preferred ? " (preferred by RFC 5491 rule 8)" : "");
      add(location);
    }
    for (const Holder& holder : document.other_holders) add(holder, " (no location)");
    kept_xml(0, document.foreign_xml);
    return std::move(out_);
  }

 private:
  void row(Origin origin, int depth, std::string_view label, std::string_view meaning = {}) {
    const std::string line = origin.unit == Origin::Unit::line
                                 ? std::to_string(source_.line_in_file(origin.position))
                                 : "";
    std::string text = fmt::format("{:>5}  {:<26} {}", line,
                                   fmt::format("{:{}}{}", "", 2 * depth, label), meaning);
    text.erase(text.find_last_not_of(' ') + 1);
    out_.append(text).append("\n");
  }

  void field(int depth, std::string_view label, std::string_view meaning) {
    if (!meaning.empty()) row({}, depth, label, meaning);
  }

  void text_field(int depth, std::string_view label, const LocalText& text) {
    if (text.value.empty()) return;
    row({}, depth, label,
        fmt::format("\"{}\"{}", printable(text.value),
                    text.lang.empty() ? "" : " in " + text.lang));
  }

  void kept_xml(int depth, const std::vector<std::string>& elements) {
    for (const std::string& element : elements) field(depth, "foreign XML", quote(element));
  }

  void add(const Holder& holder, std::string_view remark) {
    row(holder.origin, 0, holder.kind == Holder::Kind::unspecified ? "location" : name(holder.kind),
        fmt::format("{}{}", holder.id.empty() ? "" : quote(holder.id), remark));
    text_field(1, "deviceID", {holder.device_id});
    field(1, "timestamp", holder.timestamp);
    text_field(1, "status", {holder.basic_status});
    text_field(1, "contact", {holder.contact});
    for (const LocalText& note : holder.notes) text_field(1, "note", note);
    kept_xml(1, holder.status_foreign_xml);
    kept_xml(1, holder.foreign_xml);
  }

  void add(const Location& location) {
    add(location.baseline, 1);
    for (const RelativeLocation& relative : location.relative) add(relative);
    text_field(1, "method", location.method);
    const UsageRules& rules = location.usage_rules;
    if (rules.retransmission_allowed) {
      field(1, "retransmission", *rules.retransmission_allowed ? "allowed" : "not allowed");
    }
    field(1, "retention expiry", rules.retention_expiry);
    text_field(1, "external ruleset", {rules.external_ruleset});
    text_field(1, "note well", rules.note_well);
    for (const std::string& provider : location.provided_by)
      field(1, "provided by", quote(provider));
    if (location.what) field(1, "what", std::to_string(*location.what));
    text_field(1, "ELIN", {location.elin});
    if (location.centerpoint) {
      field(1, "centerpoint", in_words(*location.centerpoint, Frame::geodetic));
    }
    if (location.valid_for) field(1, "valid for", fmt::format("{} s", *location.valid_for));
    kept_xml(1, rules.foreign_xml);
    kept_xml(1, location.foreign_xml);
  }

  void add(const Place& place, int depth) {
    for (const Shape& shape : place.shapes) add(shape, Frame::geodetic, depth);
    if (place.datum != Datum::wgs84) field(depth, "datum", "NAD83");
    if (const auto& confidence = place.confidence) {
      field(depth, "confidence",
            fmt::format("{}, pdf {}",
                        confidence->percent ? confidence->percent->text() + "%" : "unknown",
                        name(confidence->pdf)));
    }
    for (const CivicAddress& address : place.civic) add(address, depth);
    if (place.dynamic) field(depth, "dynamic", summarize(*place.dynamic));
    kept_xml(depth, place.foreign_xml);
  }

  void add(const Shape& shape, Frame frame, int depth) {
    row(origin_of(shape), depth, shape_name(shape));
    const std::string_view role = ring_of(shape)                         ? "vertex"
                                  : std::holds_alternative<Point>(shape) ? "position"
                                                                         : "center";
    for (const Position& position : positions(shape)) {
      field(depth + 1, role, in_words(position, frame));
    }
    for_each_measure(shape, [&](std::string_view label, Quantity quantity, Number value) {
      field(depth + 1, label, value.text() + (quantity == Quantity::length ? " m" : "°"));
    });
  }

  void add(const CivicAddress& address, int depth) {
    row(address.origin, depth, "civic address", address.lang);
    field(depth + 1, "country", address.country);
    for (const CivicElement& element : civic_elements) {
      if (const LocalText* text = address.find(element.type)) {
        text_field(depth + 1, element.name, *text);
      }
    }
    for (const CivicExtension& extension : address.extensions) {
      row({}, depth + 1, printable(extension.name),
          fmt::format("\"{}\" from {}", printable(extension.text.value),
                      printable(extension.namespace_uri)));
    }
    kept_xml(depth + 1, address.foreign_xml);
  }

  void add(const RelativeLocation& relative) {
    row(relative.origin, 1, "relative location");
    row(relative.reference.origin, 2, "reference");
    add(relative.reference, 3);
    row({}, 2, "offset");
    add(relative.offset, Frame::relative, 3);
    if (const auto& map = relative.map) {
      row(map->origin, 2, "map");
      text_field(3, "url", {map->url});
      text_field(3, "type", {map->media_type});
      field(3, "offset", number_list(map->offset));
      if (map->orientation) field(3, "orientation", map->orientation->text() + "°");
      field(3, "scale", number_list(map->scale));
    }
    kept_xml(2, relative.foreign_xml);
  }

  const Source& source_;
  std::string out_;
};

}  // namespace

std::string outline(const Document& document, const Source& source) {
  return Outline(source).of(document);
}

}  // namespace pidflo::cli
