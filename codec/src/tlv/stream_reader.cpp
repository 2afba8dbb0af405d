#include <utility>

#include "model/rules/values.hpp"
#include "tlv/civic_reader.hpp"
#include "tlv/parts_reader.hpp"
#include "tlv/rules.hpp"
#include "tlv/shapes.hpp"
#include "tlv/stream.hpp"

namespace pidflo::tlv {
namespace {

/// RFC 7035 §4.8. A language that is stated inside holds only there.
void read_reference(const Element& outer, Dialect dialect, const Language& inherited,
                    const Reading& reading, Place& place) {
  CivicReader civic(inherited);
  SeenRoles seen;
  Cursor cursor(outer.value);
  while (const auto tlv = cursor.next()) {
    const Element element{*tlv, role_of(tlv->type, dialect)};
    reading.explain_header(element);
    if (is_civic(element.role)) {
      civic.read(element, reading);
    } else if (is_dynamic(element.role)) {
      if (seen.first_time(element, reading)) read_dynamic(element, reading, place);
    } else if (element.role == Role::shape) {
      if (place.shapes.empty()) place.civic_first = !civic.empty();
      auto shape = read_shape(element, Frame::geodetic, reading);
      if (shape) place.shapes.push_back(std::move(*shape));
    } else if (element.role == Role::unknown) {
      note_unknown(element, reading);
      keep_unknown(element, reading, place.unknown_tlvs);
    } else {
      reading.skip_value(element, "out of place");
      reading.refuse(tlv_rules["tlv-reference-content"], element, "it stands inside a reference");
    }
  }
  reading.expect_end(cursor, "the reference");
  place.civic = std::move(civic).finish();
}

/// The top level: the baseline, then for each reference a group of TLV 111, shape and map.
class StreamReader {
 public:
  StreamReader(Dialect dialect, const Reading& reading, Location& location)
      : dialect_(dialect), reading_(reading), location_(location) {}

  void read(ByteReader bytes, std::string_view country) && {
    Cursor cursor(bytes);
    while (const auto tlv = cursor.next()) {
      const Element element{*tlv, role_of(tlv->type, dialect_, group_.map.has(Role::map_url))};
      reading_.explain_header(element);
      read_element(element);
    }
    // What is missing from a stream that was cut short or refused is no second fault.
    const bool is_whole =
        reading_.expect_end(cursor, country.empty() ? "the input" : "the address");
    if (!is_whole && !country.empty()) reading_.findings().cite("RFC 4776 §3.3");
    close_group(is_whole);
    location_.baseline.civic = std::move(civic_).finish(country);
  }

 private:
  /// What has been seen of the last relative location.
  struct Group {
    bool open = false;
    bool has_shape = false;
    bool offset_read = false;
    bool wrong_dialect = false;
    bool reported_order = false;
    SeenRoles map;
  };

  RelativeLocation& relative() { return location_.relative.back(); }

  void read_element(const Element& element) {
    if (betrays_other_dialect(element)) {
      refuse_dialect(element);
    } else if (is_civic(element.role) || is_dynamic(element.role)) {
      read_baseline(element);
    } else if (element.role == Role::reference) {
      open_group(element);
      read_reference(element, dialect_, civic_.language(), reading_.nested(), relative().reference);
    } else if (element.role == Role::shape) {
      read_offset(element);
    } else if (is_map(element.role)) {
      read_map(element);
    } else {
      read_unknown(element);
    }
  }

  void read_unknown(const Element& element) {
    keep_unknown(element, reading_,
                 group_.open ? relative().unknown_tlvs : location_.baseline.unknown_tlvs);
    if (element.type == misprinted_reference_code && !misprinted_reference_) {
      misprinted_reference_ = element;
    } else {
      note_unknown(element, reading_);
    }
  }

  /// Whether the TLV makes no sense here, but would as a map TLV of the other dialect.
  bool betrays_other_dialect(const Element& element) const {
    if (!group_.open || !location_.relative.back().map) return false;
    const Role there = role_of(element.type, other(dialect_), true);
    if (there == element.role || !is_map(there)) return false;
    if (group_.wrong_dialect) return true;
    const bool fits_here =
        element.role == Role::script
            ? is_script(element.value.rest())
            : is_map(element.role) && type_of(element.role).fits(element.value.size());
    return !fits_here && type_of(there).fits(element.value.size());
  }

  void refuse_dialect(const Element& element) {
    const std::string_view name = type_of(role_of(element.type, other(dialect_), true)).name;
    reading_.skip_value(element, fmt::format("the {} in {}", name, format_name(other(dialect_))));
    if (std::exchange(group_.wrong_dialect, true)) return;
    reading_.refuse(tlv_rules["tlv-dialect"], element,
                    "{} of type {} make no sense in {}, but are the {} in {}",
                    byte_count(element.value.size()), element.type, format_name(dialect_), name,
                    format_name(other(dialect_)));
  }

  void read_baseline(const Element& element) {
    if (group_.open) report_late_baseline(element);
    if (is_civic(element.role)) {
      civic_.read(element, reading_);
    } else if (baseline_dynamic_.first_time(element, reading_)) {
      read_dynamic(element, reading_, location_.baseline);
    }
  }

  void report_late_baseline(const Element& element) {
    if (element.role == Role::script && !is_script(element.value.rest())) {
      reading_.refuse(tlv_rules["tlv-order"], element,
                      "this is no script, and a map offset of draft -05 would follow a map URL");
    } else if (std::exchange(group_.reported_order, true)) {
      return;
    } else if (group_.has_shape) {
      reading_.add(tlv_rules["tlv-baseline-first"], element,
                   "it follows a relative location, and is read as part of the baseline");
    } else {
      reading_.refuse(tlv_rules["tlv-order"], element,
                      "it stands between the reference and its offset, so it may belong to the "
                      "reference or to the baseline");
    }
  }

  void open_group(const Element& element) {
    close_group(true);
    group_.open = true;
    RelativeLocation& opened = location_.relative.emplace_back();
    opened.origin = opened.reference.origin = reading_.origin(element.offset());
  }

  void read_offset(const Element& element) {
    if (misprinted_reference_ && (!group_.open || group_.has_shape)) {
      reading_.refuse(tlv_rules["tlv-reference-code"], *misprinted_reference_,
                      "the reference is type 111, for which the example of §5.3 misprints 112");
      misprinted_reference_.reset();
      open_group(element);
    } else if (!group_.open) {
      reading_.refuse(value_rules["relative-reference"], element,
                      "no reference (TLV 111) comes before this offset");
      open_group(element);
    } else if (group_.has_shape) {
      reading_.refuse(value_rules["relative-one-shape"], element,
                      "this is a second shape for the reference at byte {}",
                      relative().origin.position);
    } else if (relative().map) {
      reading_.add(tlv_rules["tlv-order"], element, "the offset comes after its map");
    }
    group_.has_shape = true;
    if (auto shape = read_shape(element, Frame::relative, reading_)) {
      relative().offset = std::move(*shape);
      group_.offset_read = true;
    }
  }

  void read_map(const Element& element) {
    if (!group_.open) {
      reading_.skip_value(element, "out of place");
      if (std::exchange(group_.reported_order, true)) return;
      reading_.refuse(tlv_rules["tlv-order"], element, "no reference comes before this map");
      return;
    }
    if (!group_.map.first_time(element, reading_)) return;
    if (!relative().map) relative().map = Map{.origin = reading_.origin(element.offset())};
    read_map_part(element, dialect_, reading_, *relative().map);
  }

  void close_group(bool complete) {
    if (const auto unknown = std::exchange(misprinted_reference_, {}))
      note_unknown(*unknown, reading_);
    const Group group = std::exchange(group_, {});
    if (!group.open) return;
    if (complete && !group.has_shape) {
      reading_.findings().refuse(value_rules["relative-one-shape"], relative().origin,
                                 "no offset shape follows this reference");
    }
    if (!group.offset_read) {
      location_.relative.pop_back();
    } else if (reading_.findings().refused()) {
      relative().map.reset();
    } else if (relative().map) {
      complete_map(relative().map, reading_.findings());
    }
  }

  Dialect dialect_;
  Reading reading_;
  Location& location_;
  CivicReader civic_;
  SeenRoles baseline_dynamic_;
  Group group_;
  std::optional<Element> misprinted_reference_;  ///< A 112; a shape after it shows what it was for.
};

}  // namespace

void read_stream(ByteReader bytes, Dialect dialect, std::string_view country,
                 const Reading& reading, Location& location) {
  StreamReader(dialect, reading, location).read(bytes, country);
}

}  // namespace pidflo::tlv
