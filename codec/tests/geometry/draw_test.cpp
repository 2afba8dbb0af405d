#include "geometry/draw.hpp"

#include "fixtures.hpp"
#include "geometry/image.hpp"
#include "number/number_text.hpp"
#include "xml/tree.hpp"

namespace pidflo::geometry {
namespace {

const std::string png_header =
    testing::bytes("89504e470d0a1a0a 0000000d 49484452 00000190 000000c8");

/// The elements of a drawing, which has to be well-formed.
class Picture {
 public:
  explicit Picture(const Document& document, const DrawOptions& options = {})
      : text(draw(document, options).value.value()) {
    Findings findings;
    collect(parser_.parse(text, findings));
    EXPECT_EQ(rule_ids(findings.list()), Ids{});
  }

  double number(std::string_view element, std::string_view attribute, std::size_t index = 0) const {
    for (const xml::Element* candidate : elements_) {
      if (candidate->name != element || index-- != 0) continue;
      return Number::parse(candidate->attribute(attribute).value()).value().binary64();
    }
    throw std::out_of_range("no such element");
  }

  Vec marker(std::size_t index) const {
    return {number("circle", "cx", index), number("circle", "cy", index)};
  }

  bool says(std::string_view words) const {
    return std::ranges::count(elements_, words, &xml::Element::text) > 0;
  }

  const std::string text;

 private:
  void collect(const xml::Element* element) {
    for (; element != nullptr; element = element->next_sibling) {
      elements_.push_back(element);
      collect(element->first_child);
    }
  }

  xml::Parser parser_;
  std::vector<const xml::Element*> elements_;
};

Document on_a_map(Shape offset) {
  Document document = offset_from(landmark("Door"), std::move(offset));
  relative_of(document).map = Map{"https://example.com/m", "image/png", {100, 150}, 0, {10, -10}};
  return document;
}

TEST(Draw, NorthIsUpAndTheScaleBarIsTrue) {
  const Picture picture(offset_from(Point{wollongong}, Point{{30, 99}}));
  const Vec way = picture.marker(1) - picture.marker(0);
  EXPECT_NEAR(way.x, 120, 0.1);
  EXPECT_NEAR(way.y, -396, 0.1);
  EXPECT_TRUE(picture.says("20 m"));
  EXPECT_NE(picture.text.find("v6h80.0v-6"), std::string::npos);
  for (const char* label : {"N", "x", "y", "Reference", "Offset"}) EXPECT_TRUE(picture.says(label));
}

TEST(Draw, MagnifiesOnlyASmallOffset) {
  EXPECT_TRUE(Picture(on_a_map(Circle{{500, 750}, 5})).says("Offset, magnified"));
  EXPECT_FALSE(Picture(on_a_map(Circle{{5, 7}, 5})).says("Offset, magnified"));
}

TEST(Draw, EscapesTheTextOfUsers) {
  const Picture picture(offset_from(landmark("</text><script>&\""), Point{{1, 1}}));
  EXPECT_TRUE(picture.says("LMK\u00a0</text><script>&\""));
  EXPECT_EQ(picture.text.find("<script"), std::string::npos);
}

TEST(Draw, PutsTheOffsetOnItsPixelOfTheImage) {
  Document document = on_a_map(Point{{20, 5}});
  // The map turns with the axes, so their orientation moves nothing on it.
  relative_of(document).reference.dynamic = Dynamic{.orientation = Direction{70}};
  const Picture picture(document, {.map_image = png_header});
  const double zoom = picture.number("image", "width") / 400;
  const Vec corner{picture.number("image", "x"), picture.number("image", "y")};
  EXPECT_LT(length((picture.marker(0) - corner) / zoom - Vec{100, 150}), 0.1);
  EXPECT_LT(length((picture.marker(1) - corner) / zoom - Vec{300, 100}), 0.1);
  EXPECT_NE(picture.text.find("\"data:image/png;base64,iVBORw0KGgo"), std::string::npos);
  EXPECT_EQ(picture.text.find("example.com"), std::string::npos);
}

/// 400 by 200 pixels as stored.
std::string photograph(int orientation) {
  return testing::bytes(
      fmt::format("ffd8 ffe1 001e 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000{}0000"
                  "ffc0 0011 08 00c8 0190",
                  orientation));
}

TEST(Draw, TurnsAPhotographAsItsExifSays) {
  // Where the first stored pixel is shown, and where the first stored row runs (CIPA DC-008
  // §4.6.4).
  const std::vector<std::array<int, 4>> expected = {{1, 0, -1, 0}, {1, 1, -1, 0}, {0, 1, 1, 0},
                                                    {0, 0, 0, 1},  {1, 0, 0, 1},  {1, 1, 0, -1},
                                                    {0, 1, 0, -1}};
  for (int orientation = 2; const auto [right, low, row_x, row_y] : expected) {
    const std::string bytes = photograph(orientation++);
    const Image image = identify_image(bytes).value();
    EXPECT_EQ(image.width, row_x != 0 ? 400 : 200);
    const Picture picture(on_a_map(Point{{1, 1}}), {.map_image = bytes});
    const std::string& text = picture.text;
    std::vector<Number> matrix;
    const std::size_t start = text.find("matrix(") + 7;
    ASSERT_FALSE(parse_number_list(text.substr(start, text.find(')', start) - start), matrix));
    EXPECT_EQ(std::pair(matrix.at(0), matrix.at(1)), std::pair(Number(row_x), Number(row_y)));
    const double width = picture.number("image", row_x != 0 ? "width" : "height");
    const double height = picture.number("image", row_x != 0 ? "height" : "width");
    const std::string frame = text.substr(text.find("<rect", start));
    const auto corner = [&](const char* name) {
      return std::stod(frame.substr(frame.find(name) + 3));
    };
    EXPECT_NEAR(matrix.at(4).binary64(), corner("x=\"") + right * width, 0.02);
    EXPECT_NEAR(matrix.at(5).binary64(), corner("y=\"") + low * height, 0.02);
    // Left in, it would turn the image a second time in a browser.
    EXPECT_NE(text.find(data_uri("image/jpeg", testing::bytes("ffd8 ffc0 0011 08 00c8 0190"))),
              std::string::npos);
  }
}

TEST(Draw, SaysWhatIsMissingOrOffTheMap) {
  const auto ids = [](const Document& document, std::string_view image) {
    return rule_ids(draw(document, {.map_image = image}).findings);
  };
  EXPECT_EQ(ids(on_a_map(Point{{90, 0}}), png_header), Ids{"draw-incomplete"});
  EXPECT_EQ(ids(on_a_map(Point{{1, 0}}), "%PDF-1.7"), Ids{"draw-input"});
  EXPECT_EQ(ids(located_at(Point{wollongong}), png_header), Ids{"draw-input"});
  EXPECT_EQ(ids(on_a_map(Point{{1e30, 0}}), png_header), Ids{"limit-geometry"});
  Document address;
  address.locations.emplace_back().baseline = landmark("Door");
  EXPECT_FALSE(draw(address).value);
}

TEST(Draw, ShowsARingThatCannotBeResolved) {
  const auto result =
      draw(offset_from(Point{wollongong}, Polygon{{{0, 0}, {4, 0}, {0, 4}, {4, 4}}}));
  EXPECT_TRUE(result.value);
  EXPECT_EQ(rule_ids(result.findings), Ids{"draw-incomplete"});
}

TEST(Image, ReadsTheSizeOfEachKind) {
  const std::pair<std::string, std::string_view> images[] = {
      {png_header, "image/png"},
      {"GIF89a" + testing::bytes("9001 c800"), "image/gif"},
      {testing::bytes("ffd8 ffe00004 0000 ffc40002 ff ffc20011 08 00c8 0190"), "image/jpeg"},
      {"<svg width='400px' height='150pt'/>", "image/svg+xml"},
      {"<!DOCTYPE svg []><svg width='100%' viewBox='0,0 400 200'/>", "image/svg+xml"},
  };
  for (const auto& [bytes, media_type] : images) {
    const Image image = identify_image(bytes).value();
    EXPECT_EQ(image.media_type, media_type);
    EXPECT_DOUBLE_EQ(image.width, 400);
    EXPECT_DOUBLE_EQ(image.height, 200);
    EXPECT_FALSE(identify_image(bytes.substr(0, 8)));
  }
  EXPECT_FALSE(identify_image(""));
  EXPECT_FALSE(identify_image("<html width='1' height='1'/>"));
}

TEST(Image, Base64OfRfc4648Section10) {
  EXPECT_EQ(data_uri("a/b", "foob"), "data:a/b;base64,Zm9vYg==");
  EXPECT_EQ(data_uri("a/b", "fooba"), "data:a/b;base64,Zm9vYmE=");
  EXPECT_EQ(data_uri("a/b", "foobar"), "data:a/b;base64,Zm9vYmFy");
}

}  // namespace
}  // namespace pidflo::geometry
