#include "xml/pasted_markup.hpp"

#include "model/rules/xml.hpp"
#include "text/pasted_characters.hpp"
#include "xml/encoding.hpp"

namespace pidflo::xml {
namespace {

class MarkupMender {
 public:
  explicit MarkupMender(std::string_view text) : text_(text), rest_(text) {}

  std::optional<std::string> mend(Findings& findings) && {
    while (!rest_.empty()) {
      if (rest_.starts_with("<!--")) {
        copy_through("-->");
      } else if (rest_.starts_with("<![CDATA[")) {
        copy_through("]]>");
      } else if (rest_.starts_with('<')) {
        mend_tag();
      } else {
        mend_content();
      }
    }
    if (first_.empty()) return std::nullopt;
    findings.add(xml_rules["xml-pasted-character"], line_at(text_, first_.data() - text_.data()),
                 "{} stands in the markup, and is read as its ASCII twin",
                 describe_pasted_character(first_));
    return std::move(mended_);
  }

 private:
  void copy(std::size_t count) {
    const std::string_view piece = rest_.substr(0, count);
    mended_ += piece;
    rest_.remove_prefix(piece.size());
  }

  void copy_through(std::string_view end) {
    copy(rest_.find(end));
    copy(end.size());
  }

  void replace(const PastedCharacter& pasted) {
    if (first_.empty()) first_ = rest_;
    mended_ += pasted.meant;
    rest_.remove_prefix(pasted.utf8.size());
  }

  /// Only indentation is markup. Any other text is a value.
  void mend_content() {
    const std::string_view content = rest_.substr(0, rest_.find('<'));
    if (!looks_blank(content)) return copy(content.size());
    while (!rest_.empty() && !rest_.starts_with('<')) {
      const PastedCharacter* pasted = pasted_character_at(rest_);
      pasted != nullptr ? replace(*pasted) : copy(1);
    }
  }

  void mend_tag() {
    char open_quote = '\0';
    bool opened_curly = false;
    while (!rest_.empty()) {
      const PastedCharacter* pasted = pasted_character_at(rest_);
      const char c = pasted != nullptr ? pasted->meant : rest_.front();
      const bool in_value = open_quote != '\0';
      const bool closes = in_value && c == open_quote && (pasted == nullptr || opened_curly);
      pasted != nullptr && (!in_value || closes) ? replace(*pasted) : copy(1);
      if (closes) open_quote = '\0';
      if (in_value) continue;
      if (c == '>') return;
      if (c == '"' || c == '\'') open_quote = c;
      opened_curly = pasted != nullptr;
    }
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view first_;  ///< From the first character that was replaced.
  std::string mended_;
};

}  // namespace

std::optional<std::string> mend_pasted_markup(std::string_view text, Findings& findings) {
  return MarkupMender(text).mend(findings);
}

}  // namespace pidflo::xml
