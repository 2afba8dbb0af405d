#include <algorithm>
#include <array>

#include "model/loss.hpp"
#include "properties/conversions.hpp"
#include "properties/edges.hpp"
#include "properties/tlv_layout.hpp"

// The writer and the reader, each by itself against the model of the layout.

namespace pidflo::properties {
namespace {

constexpr std::array dialects{Format::tlv_rfc7035, Format::tlv_draft05};

bool reports_loss(const std::vector<Finding>& findings, Loss loss) {
  return std::ranges::any_of(findings, [=](const Finding& finding) {
    return std::ranges::count(finding.losses, loss) > 0;
  });
}

bool is_3d_polygon(const Shape& shape) {
  return std::holds_alternative<Polygon>(shape) && is_3d(shape);
}

bool has_3d_polygon(const RelativeLocation& relative) {
  return is_3d_polygon(relative.offset) ||
         std::ranges::any_of(relative.reference.shapes, is_3d_polygon);
}

bool has_unknown_tlv(const Location& location) {
  return !location.baseline.unknown_tlvs.empty() ||
         std::ranges::any_of(location.relative, [](const RelativeLocation& relative) {
           return !relative.unknown_tlvs.empty() || !relative.reference.unknown_tlvs.empty();
         });
}

bool rounding_moves_reference(const RelativeLocation& relative) {
  const auto moves = [](const Position& position) {
    return position.first.binary64() != position.first.binary32() ||
           position.second.binary64() != position.second.binary32();
  };
  return std::ranges::any_of(relative.reference.shapes, [&](const Shape& shape) {
    return std::ranges::any_of(positions(shape), moves);
  });
}

void require_written_as_laid_out(Format format, const Document& document,
                                 const WriteOptions& options) {
  const Location& location = document.locations[0];
  const Tlvs expected = lay_out(location, format, options);
  const auto [bytes, findings] = codec().write(format, document, options);
  if (!fits(expected)) {
    require(!bytes && reports(findings, "format-cannot-carry"), "what cannot fit is not refused");
    return;
  }
  require(bytes.has_value(), "it is refused:" + listing(findings));
  require_bytes(*bytes, to_bytes(expected), name(format));
  const bool is_flattened =
      !options.keep_polygon_altitude && std::ranges::any_of(location.relative, has_3d_polygon);
  require(reports_loss(findings, {Part::polygon_altitude, Fate::left_out}) == is_flattened,
          "the loss of altitude is misreported:" + listing(findings));
  require(reports(findings, "loss-precision") ==
              std::ranges::any_of(location.relative, rounding_moves_reference),
          "the rounding of the reference is misreported");
}

void require_writer_follows_model(const Document& document) {
  for (const Format dialect : dialects) {
    const bool clears = one_in(2);
    require_written_as_laid_out(dialect, document, {.zero_subnormals = clears});
    require_written_as_laid_out(dialect, document,
                                {.keep_polygon_altitude = true, .zero_subnormals = !clears});
  }
}

/// RFC 5139 §3.5.1: one address if no element repeats, and otherwise a place type in each.
void require_same_addresses(const std::vector<CivicAddress>& actual,
                            const std::vector<CivicAddress>& expected) {
  const auto has_place_type = [](const CivicAddress& address) {
    return address.find(CaType::plc) != nullptr;
  };
  require(actual.size() <= 1 || expected.size() > 1, "an address is split");
  require(
      std::ranges::all_of(actual, has_place_type) == std::ranges::all_of(expected, has_place_type),
      "an address lacks the place type");
}

/// A second pass through the model compares bit for bit, where `Number` takes -0 for 0.
void require_reader_follows_model(const Document& document) {
  for (const Format dialect : dialects) {
    const Tlvs stream = lay_out(document.locations[0], dialect, lossless);
    if (!fits(stream)) return;
    const std::string bytes = to_bytes(stream);
    const auto [back, findings] = codec().read(dialect, bytes);
    require(back.has_value(), "it is refused:" + listing(findings));
    require_bytes(to_bytes(lay_out(back->locations.at(0), dialect, lossless)), bytes,
                  "what is read");
    require_same_addresses(back->locations[0].baseline.civic, document.locations[0].baseline.civic);
    const auto has_lone_map_offset = [](const RelativeLocation& relative) {
      return relative.map && relative.map->offset.size() == 1;
    };
    require(reports(findings, "tlv-map-offset-short") ==
                std::ranges::any_of(document.locations[0].relative, has_lone_map_offset),
            "a map offset of one value is misreported");
    require(reports(findings, "tlv-unknown") == has_unknown_tlv(document.locations[0]),
            "an unknown TLV is misreported");
    for (const Finding& finding : findings) {
      const std::string_view rule = finding.rule->id;
      const bool is_on_layout = rule.starts_with("tlv-") || rule.starts_with("catype-");
      require(!is_on_layout || rule == "tlv-unknown" || rule == "tlv-map-offset-short",
              "a sound stream is faulted:" + listing(findings));
    }
  }
}

Document any_stream_document() { return any_document(carried_by(Format::tlv_rfc7035)); }

TEST(Layout, IsWhatTheWriterWrites) {
  expect_for_all(any_stream_document, require_writer_follows_model);
  expect_at_every_edge(require_writer_follows_model);
}

/// What a program can put into the model, although no reader would.
Document untidied(Document document) {
  Location& location = document.locations[0];
  for (CivicAddress& address : location.baseline.civic) {
    if (address.find(CaType::a2) == nullptr) address.set(CaType::a2, {});
  }
  for (RelativeLocation& relative : location.relative) {
    if (!relative.map) continue;
    relative.map->url.insert(0, "\n ");
    std::string& type = relative.map->media_type;
    if (type == "application/octet-stream") type.clear();
    type += ' ';
  }
  return document;
}

TEST(Layout, HasNoEmptyOrPaddedValue) {
  expect_for_all(any_stream_document, [](const Document& document) {
    require_bytes(written(Format::tlv_rfc7035, untidied(document)),
                  to_bytes(lay_out(document.locations[0], Format::tlv_rfc7035, lossless)),
                  "the stream");
  });
}

TEST(Layout, IsWhatTheReaderReads) {
  expect_for_all(any_stream_document, require_reader_follows_model);
  expect_at_every_edge(require_reader_follows_model);
}

/// What has no type code, or would be read as something else.
struct Uncarried {
  std::string_view name;
  Part part;
  Fate fate;
  void (*add)(Location& location, RelativeLocation& last);
};

Place in_country(const std::string& country) {
  return {.civic = {{.country = country, .fields = {{CaType::a1, {"a"}}}}}};
}

std::vector<Uncarried> uncarried_parts() {
  return {
      {"the baseline's country", Part::country, Fate::left_out,
       [](Location& l, auto&) { l.baseline = in_country("AU"); }},
      {"a reference's country", Part::country, Fate::left_out,
       [](auto&, RelativeLocation& r) { r.reference = in_country("AU"); }},
      {"two countries", Part::country, Fate::refused,
       [](Location& l, RelativeLocation& r) {
         l.baseline = in_country("AU");
         r.reference = in_country("DE");
       }},
      {"a baseline that no offset needs", Part::baseline_shape, Fate::left_out,
       [](Location& l, auto&) {
         l.baseline.shapes = {Point{}};
         for (RelativeLocation& each : l.relative) each.reference.shapes = {Point{}};
       }},
      {"a baseline beside a country", Part::baseline_shape, Fate::left_out,
       [](Location& l, RelativeLocation& r) {
         l.baseline = in_country("AU");
         l.baseline.shapes = {Point{}};
         r.reference = {};
       }},
      {"a baseline alone", Part::baseline_shape, Fate::refused,
       [](Location& l, auto&) { l = {.baseline = {.shapes = {Point{}}}}; }},
      {"a baseline that one offset needs", Part::baseline_shape, Fate::refused,
       [](Location& l, RelativeLocation& r) {
         l.baseline = {.shapes = {Point{}}};
         r.reference = in_country("");
         l.relative.push_back({{.shapes = {Point{}}}, Point{}});
       }},
      {"a country alone", Part::location, Fate::refused,
       [](Location& l, auto&) { l = {.baseline = {.civic = {{.country = "AU"}}}}; }},
      {"an offset from foreign XML", Part::reference, Fate::refused,
       [](Location& l, RelativeLocation& r) {
         l.baseline = in_country("");
         r.reference = {.civic = {{.foreign_xml = {"<a xmlns='urn:x'><b/></a>"}}}};
       }},
      {"an offset from a country", Part::reference, Fate::refused,
       [](Location& l, RelativeLocation& r) {
         l.baseline = {.civic = {{.country = "AU"}}};
         r.reference = {};
       }},
      {"NAD83", Part::datum, Fate::refused,
       [](auto&, RelativeLocation& r) {
         r.reference = {.shapes = {Point{}},
                        .datum = one_of<Datum>({Datum::nad83_navd88, Datum::nad83_mllw})};
       }},
      {"two values in one language", Part::further_address, Fate::refused,
       [](Location& l, auto&) {
         l.baseline.civic = {{.lang = "de", .fields = {{CaType::a1, {"a"}}}},
                             {.lang = one_of<std::string>({"de", "DE", "de-Latn"}),
                              .fields = {{CaType::a1, {"b"}}}}};
       }},
      {"a blank in a namespace", Part::extension, Fate::refused,
       [](Location& l, auto&) {
         l.baseline.civic = {{.extensions = {{"urn:a b", "gate", {"c"}}}}};
       }},
      {"a ring that rounds to a line", Part::shape_size, Fate::refused,
       [](auto&, RelativeLocation& r) { r.offset = Polygon{{{1, 1}, {2, 1}, {1, 1 + 1e-12}}}; }},
      {"a height that rounds to 0", Part::shape_size, Fate::refused,
       [](auto&, RelativeLocation& r) {
         r.offset = Prism{any_ring(Frame::relative, true, 3), 1e-50};
       }},
      {"a closing point", Part::closing_vertex, Fate::left_out,
       [](auto&, RelativeLocation& r) {
         r.offset = Polygon{{{1, 1}, {2, 1}, {2, 2}, {1, 1 + 1e-12}}};
       }},
      {"an unknown TLV of a civic type", Part::unknown_tlv, Fate::left_out,
       [](Location& l, auto&) { l.baseline.unknown_tlvs = {{.type = 27, .value = "3"}}; }},
      {"an unknown TLV of a map's type", Part::unknown_tlv, Fate::left_out,
       [](auto&, RelativeLocation& r) {
         r.map = any_map();
         r.unknown_tlvs = {{.type = 131}};
       }},
      {"an unknown TLV beyond 255", Part::unknown_tlv, Fate::left_out,
       [](auto&, RelativeLocation& r) { r.unknown_tlvs = {{.type = 456}}; }},
  };
}

TEST(Layout, LeavesNothingOutInSilence) {
  for (const Uncarried& uncarried : uncarried_parts()) {
    const auto is_reported = [&](Document document) {
      uncarried.add(document.locations[0], document.locations[0].relative.back());
      for (const Format dialect : dialects) {
        const auto [bytes, findings] = codec().write(dialect, document);
        require(reports_loss(findings, {uncarried.part, uncarried.fate}) &&
                    bytes.has_value() == (uncarried.fate == Fate::left_out),
                "it is misreported:" + listing(findings));
      }
    };
    expect_for_all(any_relative_document, is_reported, uncarried.name);
  }
}

bool is_language(const Tlv& tlv) { return tlv.type == 0 || tlv.type == 128; }

void shuffle(Tlvs::iterator first, Tlvs::iterator last) {
  for (; last - first > 1; ++first) std::iter_swap(first, first + choose(last - first));
}

/// Any order is legal between two changes of language (RFC 4776 §3.4).
void shuffle_place(Tlvs::iterator first, Tlvs::iterator last) {
  while (first != last) {
    const auto change = std::find_if(first, last, is_language);
    shuffle(first, change);
    first = std::find_if_not(change, last, is_language);
  }
}

void reorder(Tlvs& stream, Format dialect) {
  const auto baseline_end = std::ranges::find(stream, 111, &Tlv::type);
  shuffle_place(stream.begin(), baseline_end);
  for (auto reference = baseline_end; reference != stream.end();) {
    shuffle_place(reference->nested.begin(), reference->nested.end());
    const auto next = std::ranges::find(reference + 1, stream.end(), 111, &Tlv::type);
    const auto map = reference + 2;
    shuffle(map, next);
    // In the draft, 128 is the map's offset only after the URL.
    const auto url = std::ranges::find(map, next, 127, &Tlv::type);
    if (dialect == Format::tlv_draft05)
      std::rotate(std::ranges::find(map, url, 128, &Tlv::type), url, std::min(url + 1, next));
    reference = next;
  }
}

TEST(Layout, MeansTheSameInAnotherOrder) {
  expect_for_all(any_stream_document, [](const Document& document) {
    for (const Format dialect : dialects) {
      Tlvs stream = lay_out(document.locations[0], dialect, lossless);
      reorder(stream, dialect);
      require_same_location(read_back(dialect, to_bytes(stream)), document);
    }
  });
}

}  // namespace
}  // namespace pidflo::properties
