#include "carrier/unwrap/writers.hpp"

#include <utility>

#include "carrier/unwrap/line_wrapping.hpp"
#include "carrier/unwrap/prefix.hpp"
#include "carrier/unwrap/xml_islands.hpp"

namespace pidflo::carrier {
namespace {

/// Without a landmark, a prefix is what every line starts with, if that ends as prefixes do.
std::string_view prefix_of_all(Lines lines) {
  constexpr std::size_t longest = 300;
  std::optional<std::string_view> prefix;
  for (const Line& line : lines) {
    if (trim(line.text).empty()) continue;
    prefix = shared_prefix(prefix.value_or(line.text.substr(0, longest)), line.text);
  }
  const std::string_view shared = prefix.value_or("");
  std::size_t end = shared.substr(0, shared.find_first_of("{\"&%#\\")).size();
  while (end > 1 && (shared[end - 1] != ' ' || !contains(":>|]", shared.substr(end - 2, 1)))) --end;
  return end > 1 ? shared.substr(0, end) : "";
}

/// Removes each sequence that sets a colour (ECMA-48 §8.3.117).
std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("\x1b[")) != npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(std::min(text.find_first_not_of("0123456789;", at + 2), text.size()));
    if (text.starts_with('m') || text.starts_with('K')) text.remove_prefix(1);
  }
  return plain.append(text);
}

/// Where the flag is in a record of a container runtime: "TIME stdout F text". P marks a record
/// that the next one continues.
std::size_t find_runtime_flag(std::string_view line) {
  constexpr std::size_t shortest_time = 20;
  const std::size_t stream = line.substr(0, 40).find_first_not_of("0123456789-:.+TZ");
  const bool has_time =
      stream != npos && stream >= shortest_time && line.substr(stream).starts_with(" std");
  const std::string_view rest = has_time ? line.substr(stream + 4) : "";
  const bool has_flag = (rest.starts_with("out ") || rest.starts_with("err ")) &&
                        (rest.substr(4).starts_with("P ") || rest.substr(4).starts_with("F "));
  return has_flag ? stream + 8 : npos;
}

/// Without colours, and with each line that a container runtime split joined again.
Excerpt as_printed(const Excerpt& excerpt) {
  Excerpt printed;
  bool continues = false;
  std::string_view rest = excerpt.text;
  for (const std::uint32_t number : excerpt.numbers) {
    std::string line = without_colours(take_line(rest));
    const std::size_t flag = find_runtime_flag(line);
    const bool is_continued = std::exchange(continues, flag != npos && line[flag] == 'P');
    if (continues) {
      line[flag] = 'F';
      if (line.ends_with('\n')) line.pop_back();
    }
    printed.append(std::string_view(line).substr(is_continued && flag != npos ? flag + 2 : 0),
                   number);
  }
  return printed;
}

std::vector<Line> lines_of(const Excerpt& excerpt) {
  const std::vector<Value> values = values_in(excerpt.text);
  auto value = values.begin();
  std::vector<Line> lines;
  lines.reserve(excerpt.numbers.size());
  for (std::string_view rest = excerpt.text; const std::uint32_t number : excerpt.numbers) {
    Line line{take_line(rest), number, !lines.empty() && lines.back().ends_in_value};
    while (value != values.end() && value->text.data() + value->text.size() < rest.data()) ++value;
    line.ends_in_value = value != values.end() && value->text.data() < rest.data();
    lines.push_back(line);
  }
  return lines;
}

class Separation {
 public:
  explicit Separation(LineWrapping first) { open(first); }

  /// Takes the first of the lines. The others may show how it is wrapped.
  void take(Lines lines) {
    const Line& line = lines.front();
    if (writers_.back().wrapping.is_comment(line)) return;
    const bool goes_on = line.starts_in_value && !writers_.back().wrapping.is_logged();
    const auto writer =
        std::ranges::find_if(writers_.rbegin(), writers_.rend(), [&](const Writer& each) {
          return !goes_on && each.wrapping.is_logged() && each.wrapping.has_prefix(line);
        });
    if (writer != writers_.rend()) std::rotate(writer.base() - 1, writer.base(), writers_.end());
    const auto landmark = line.starts_in_value ? std::nullopt : find_landmark(line.text);
    if (landmark && !writers_.back().wrapping.covers(line, *landmark)) {
      const LineWrapping learnt(lines, *landmark);
      const bool is_latest = writers_.back().excerpt + 1 == excerpts_.size();
      const bool is_new_writer =
          writer == writers_.rend() && (learnt.is_logged() || writers_.back().wrapping.is_logged());
      if (is_new_writer || !is_latest) open(learnt);
      writers_.back().wrapping = learnt;
    } else if (writers_.back().wrapping.is_interrupted_by(line)) {
      others_.append(line.text, line.number);
      return;
    }
    Writer& current = writers_.back();
    excerpts_[current.excerpt].history.was_logged |= current.wrapping.is_logged();
    current.wrapping.unwrap(line, excerpts_[current.excerpt]);
  }

  std::vector<Excerpt> finish() && {
    excerpts_.push_back(std::move(others_));
    std::erase_if(excerpts_, [](const Excerpt& each) { return each.text.empty(); });
    return std::move(excerpts_);
  }

 private:
  struct Writer {
    LineWrapping wrapping;
    std::size_t excerpt;
  };

  void open(const LineWrapping& wrapping) {
    constexpr std::size_t most_writers = 16;
    if (writers_.size() == most_writers) writers_.erase(writers_.begin());
    writers_.push_back({wrapping, excerpts_.size()});
    excerpts_.emplace_back();
  }

  std::vector<Writer> writers_;  ///< The one that wrote last is last.
  std::vector<Excerpt> excerpts_;
  Excerpt others_;  ///< The lines of writers that have shown no landmark.
};

}  // namespace

std::vector<Excerpt> separate_writers(const Excerpt& excerpt) {
  const Excerpt printed = as_printed(excerpt);
  const std::vector<Line> lines = lines_of(printed);
  const bool has_landmark = std::ranges::any_of(
      lines, [](const Line& line) { return find_landmark(line.text).has_value(); });
  Separation separation(LineWrapping(has_landmark ? "" : prefix_of_all(lines)));
  for (Lines rest = lines; !rest.empty(); rest = rest.subspan(1)) separation.take(rest);
  return std::move(separation).finish();
}

}  // namespace pidflo::carrier
