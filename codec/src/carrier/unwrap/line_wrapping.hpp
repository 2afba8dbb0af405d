#pragma once

#include <optional>
#include <span>

#include "carrier/lines.hpp"
#include "carrier/unwrap/landmarks.hpp"

namespace pidflo::carrier {

struct Line {
  std::string_view text;  ///< With its line end.
  std::uint32_t number;
  /// What stands at such an end of a line is no evidence of a wrapping.
  bool starts_in_value = false;
  bool ends_in_value = false;
};
using Lines = std::span<const Line>;

struct LineEndMark;

/// What was done to each line of a message, a document or a dump: a prefix, a visible line end, an
/// empty line after it, or quotes around it.
class LineWrapping {
 public:
  explicit LineWrapping(std::string_view prefix = {}) : prefix_(prefix) {}

  /// Learns it where the content is known: at a landmark, which is on the first line. Whatever
  /// precedes the landmark there, and recurs on the next lines, is a prefix.
  LineWrapping(Lines lines, Landmark landmark);

  /// Whether a logger wrote the lines one by one.
  bool is_logged() const { return is_quoted_ || !trim(prefix_).empty(); }

  bool has_prefix(const Line& line) const;

  /// Whether the line is wrapped in this way, so that its landmark teaches nothing new.
  bool covers(const Line& line, Landmark landmark) const;

  bool is_interrupted_by(const Line& line) const;

  /// Among the literals of source code.
  bool is_comment(const Line& line) const {
    return is_quoted_ && trim_front(line.text).starts_with("//");
  }

  /// A line that is not wrapped in this way is taken as it is.
  void unwrap(const Line& line, Excerpt& out);

 private:
  struct Literal {
    std::string_view content;
    bool is_record;  ///< As opposed to a piece of source code, which the next literal continues.
  };

  std::string_view content(const Line& line) const;
  void learn_prefix(Lines lines, std::string_view lead, Landmark landmark);
  void learn_quotes(Lines lines, std::string_view lead);
  std::optional<Literal> literal_of(const Line& line) const;
  bool unquote(const Line& line, Excerpt& out) const;

  std::string_view prefix_;
  const LineEndMark* mark_ = nullptr;
  bool is_quoted_ = false;
  bool quotes_line_ends_ = false;
  bool is_double_spaced_ = false;
  bool follows_spacer_ = false;
  // Whether the last line that could show it had the prefix, and the mark.
  bool is_prefixed_ = true;
  bool is_marked_ = false;
};

/// Whether the first line ends in something like `^M`.
bool has_visible_line_end(std::string_view text);

}  // namespace pidflo::carrier
