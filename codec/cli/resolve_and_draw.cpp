#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "commands.hpp"
#include "geometry/draw.hpp"
#include "geometry/geojson.hpp"
#include "geometry/resolve.hpp"
#include "number/number_text.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::cli {
namespace {

Position parse_origin(const std::string& argument) {
  std::string list = argument;
  std::ranges::replace(list, ',', ' ');
  std::vector<Number> numbers;
  // Counting the commas keeps "47,1 15,4" from being read as other numbers.
  const bool listed = !parse_number_list(list, numbers) &&
                      std::ranges::count(argument, ',') + 1 == std::ssize(numbers);
  if (!listed || numbers.size() < 2 || numbers.size() > 3 || std::abs(numbers[0].binary64()) > 90 ||
      std::abs(numbers[1].binary64()) > 180) {
    throw UsageError(fmt::format(
        "--origin {} is not LAT,LON or LAT,LON,ALT in degrees and metres, such as -34.407,150.883",
        quote(argument)));
  }
  return {numbers[0], numbers[1], numbers.size() == 3 ? std::optional(numbers[2]) : std::nullopt};
}

geometry::ResolveOptions parse_resolve_options(const GeometryOptions& options) {
  if (!options.at.empty() && !parse_date_time(options.at)) {
    throw UsageError(
        fmt::format("--at {} is not a time such as 2007-06-22T20:57:29Z", quote(options.at)));
  }
  return {options.at,
          options.origin.empty() ? std::nullopt : std::optional(parse_origin(options.origin))};
}

std::string read_image(const std::string& path) {
  constexpr std::size_t max_image_bytes = std::size_t{64} << 20;
  std::string bytes;
  InputFile(path).read_up_to(max_image_bytes + 1, bytes);
  if (bytes.size() > max_image_bytes) throw UsageError(printable(path) + " is larger than 64 MiB");
  return bytes;
}

ExitCode deliver(Result<std::string> result, SelectedDocument& selected,
                 const std::string& output) {
  selected.print(std::move(result.findings));
  if (!result.value) return ExitCode::failed;
  write_output(output, *result.value);
  return ExitCode::success;
}

}  // namespace

ExitCode run_resolve(const ResolveOptions& options) {
  const geometry::ResolveOptions how = parse_resolve_options(options);
  auto selected = select_document(options.input);
  if (!selected) return ExitCode::failed;
  if (options.to == "geojson") {
    return deliver(geometry::to_geojson(selected->document, how), *selected, options.output);
  }
  Result<Document> resolved = geometry::resolve(selected->document, how);
  selected->print(std::move(resolved.findings));
  if (!resolved.value) return ExitCode::failed;
  const Format format = options.to == "json" ? Format::json : Format::xml;
  Result<std::string> written = Codec().write(format, *resolved.value);
  selected->print(std::exchange(written.findings, {}));
  if (written.value) selected->check_output(format, *written.value);
  return deliver(std::move(written), *selected, options.output);
}

ExitCode run_draw(const DrawOptions& options) {
  geometry::DrawOptions how{parse_resolve_options(options)};
  std::string image;
  if (!options.map_image.empty()) how.map_image = image = read_image(options.map_image);
  auto selected = select_document(options.input);
  if (!selected) return ExitCode::failed;
  return deliver(geometry::draw(selected->document, how), *selected, options.output);
}

}  // namespace pidflo::cli
