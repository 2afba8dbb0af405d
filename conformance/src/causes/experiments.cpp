#include "causes/experiments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "json/mapping.hpp"
#include "mutators/mutate.hpp"
#include "mutators/tree.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// An input with one change undone.
struct Undoing {
  Change change;
  std::string text;
};

/// Such as "schema-location" for xsi:schemaLocation.
std::string id_of_name(std::string_view name) {
  std::string id;
  bool follows_lower_case = false;
  for (const char c : name.substr(name.rfind(':') + 1)) {
    if (is_upper(c) && follows_lower_case) id += '-';
    follows_lower_case = is_letter(c) && !is_upper(c);
    id += is_letter(c) || is_digit(c) ? to_lower(c) : '-';
  }
  return id;
}

std::optional<Change> spelling_of(const fuzz::Node& node) {
  const auto spelling = [](std::string id, std::string phrase) {
    return Change{.id = std::move(id), .phrase = std::move(phrase), .is_spelling = true};
  };
  if (node.kind == fuzz::Kind::element || node.kind == fuzz::Kind::attribute) {
    const char* kind = node.kind == fuzz::Kind::element ? "element" : "attribute";
    return spelling(id_of_name(node.label), fmt::format("the {} {}", kind, quote(node.label)));
  }
  if (node.framing != nullptr) {
    return spelling("type-" + to_hex(node.label),
                    "a TLV or option of type 0x" + to_hex(node.label));
  }
  if (node.value.starts_with("<!--")) return spelling("comment", "a comment");
  if (node.kind != fuzz::Kind::text || collapse(node.value) == node.value) return std::nullopt;
  return spelling("white-space-in-value", "white space around or inside a value");
}

std::string without_layout(std::string_view xml) {
  std::string dense;
  for (std::size_t end = 0; (end = xml.find('>')) < xml.size();) {
    dense += xml.substr(0, end + 1);
    xml.remove_prefix(end + 1);
    if (trim(xml).starts_with('<')) xml.remove_prefix(xml.find('<'));
  }
  return dense.append(trim(xml));
}

/// The innermost come first.
std::vector<Undoing> spellings_undone(Format format, const std::string& input) {
  fuzz::Node root = fuzz::parse_tree(format, input);
  std::vector<Undoing> undoings;
  for (std::size_t number = fuzz::sites_of(root).size(); number-- > 0;) {
    fuzz::Node edited = root;
    const fuzz::Site site = fuzz::sites_of(edited)[number];
    std::optional<Change> change = spelling_of(site.node());
    if (!change) continue;
    if (site.node().kind == fuzz::Kind::text) {
      site.node().value = collapse(site.node().value);
    } else {
      site.parent->children.erase(site.position());
    }
    undoings.push_back({*std::move(change), fuzz::print_tree(edited)});
  }
  return undoings;
}

void keep_only_fields(json::Value& value, const std::string& pointer) {
  if (auto* items = value.as<json::Array>()) {
    for (json::Value& each : *items) keep_only_fields(each, pointer + "/0");
  } else if (auto* members = value.as<json::Object>()) {
    std::erase_if(*members, [&](const json::Member& each) {
      const bool has_row = !meaning::field_at(pointer + '/' + each.key).path.empty();
      return each.key != "locations" &&
             (!has_row || each.key.ends_with("Xml") || each.key == "unknownTlvs");
    });
    for (json::Member& each : *members) keep_only_fields(each.value, pointer + '/' + each.key);
  }
}

/// Gives each value of the field a plain one, or else removes the field.
void undo_field(json::Value& value, const std::string& pointer, const std::string& field_name,
                bool removes, std::optional<double>& first_number) {
  const auto is_field = [&](const std::string& at) {
    return meaning::field_name_at(at) == field_name;
  };
  if (auto* members = value.as<json::Object>()) {
    const auto pointer_to = [&](const json::Member& each) { return pointer + '/' + each.key; };
    std::erase_if(*members,
                  [&](const auto& each) { return removes && is_field(pointer_to(each)); });
    for (json::Member& each : *members) {
      undo_field(each.value, pointer_to(each), field_name, removes, first_number);
    }
  } else if (auto* items = value.as<json::Array>()) {
    for (int i = 0; json::Value & each : *items) {
      undo_field(each, fmt::format("{}/{}", pointer, i++), field_name, removes, first_number);
    }
  } else if (!removes && is_field(pointer) && value.as<Number>() != nullptr) {
    // The vertices of a ring move together.
    const double number = value.as<Number>()->binary64();
    if (!first_number) first_number = number;
    value = Number(std::round((number - *first_number + 20.5) * 1e4) / 1e4);
  } else if (!removes && is_field(pointer) && value.as<std::string>() != nullptr) {
    value = "en";
  }
}

std::vector<Undoing> values_undone(const std::string& meaning) {
  Findings findings;
  const json::Value model = json::parse(meaning, findings).value_or(json::Value());
  std::vector<Undoing> undoings;
  std::set<std::string> seen;
  for (const bool removes : {false, true}) {
    seen.clear();
    meaning::each_leaf(model, [&](const std::string& pointer, const json::Value& leaf) {
      const std::string field_name = meaning::field_name_at(pointer);
      if (!seen.insert(field_name).second) return;
      json::Value edited = model;
      std::optional<double> first_number;
      undo_field(edited, "", field_name, removes, first_number);
      const std::string text = json::serialize(leaf, json::Layout::one_line);
      const std::string shown =
          text.size() > 40 ? fmt::format("of {} bytes", text.size() - 2) : printable(text);
      undoings.push_back({{.id = std::string(meaning::field_at(pointer).id),
                           .phrase = removes ? field_name : fmt::format("{} {}", field_name, shown),
                           .field = pointer},
                          json::serialize(edited, json::Layout::one_line)});
    });
  }
  return undoings;
}

/// Edits either the location or the way in which it is written, whichever the fault lies in.
class Experiment {
 public:
  Experiment(Inquiry& inquiry, const Root& root)
      : inquiry_(inquiry),
        root_(root),
        from_(root.test->conversion.from),
        text_(meaning_of(root.test->input())) {
    if (from_ == Format::json || shows(text_) != false) return;
    is_of_spelling_ = true;
    text_ = root.test->input();
  }

  /// The suspects without which the product passes, up to `most`.
  std::vector<Change> those_that_matter(const std::function<bool(const Change&)>& is_suspect,
                                        std::size_t most) {
    std::vector<Change> changes;
    if (is_of_spelling_ && !survives_reprinting()) {
      const Change layout{.id = "white-space-between-elements",
                          .phrase = "white space between elements",
                          .is_spelling = true};
      if (from_ == Format::xml && is_suspect(layout) && shows(without_layout(text_)) == false) {
        changes.push_back(layout);
      }
      return changes;
    }
    const std::string meaning = is_of_spelling_ ? meaning_of(text_) : "";
    for (Undoing& each : is_of_spelling_ ? spellings_undone(from_, text_) : values_undone(text_)) {
      const bool is_again = !changes.empty() && changes.back().field == each.change.field;
      if (is_again || changes.size() == most || !is_suspect(each.change)) continue;
      if (is_of_spelling_ && meaning_of(each.text) != meaning) continue;
      if (shows(each.text) == false) changes.push_back(std::move(each.change));
    }
    return changes;
  }

  /// Whether the location passes when our writer spells it.
  bool is_of_spelling() const { return is_of_spelling_; }

  /// Returns the smaller input, if there is one.
  std::string shrink() {
    constexpr int most_questions = 80;
    std::string smaller;
    int questions = 0;
    fuzz::shrink(
        is_of_spelling_ ? from_ : Format::json, std::string(text_), [&](const std::string& text) {
          const std::optional<bool> fails = questions < most_questions ? shows(text) : std::nullopt;
          questions += fails ? 1 : 0;
          if (fails != true) return false;
          text_ = text;
          smaller = vector_for(text)->input.bytes;
          return true;
        });
    return smaller;
  }

 private:
  /// Every edit prints the input anew, which evens out its layout and its quotes.
  bool survives_reprinting() {
    return shows(fuzz::print_tree(fuzz::parse_tree(from_, text_))) == true;
  }

  /// What the reference codec reads, as far as the suite compares it.
  std::string meaning_of(std::string_view input) {
    json::Value model = json::to_json(codec_.read(from_, input).value.value_or(Document()));
    keep_only_fields(model, "");
    return json::serialize(model, json::Layout::one_line);
  }

  /// Nothing unless the input is valid. Its meaning is what the reference codec reads.
  std::optional<Vector> vector_for(const std::string& text) {
    std::optional<std::string> input = text;
    if (!is_of_spelling_) {
      const std::optional<Document> given = codec_.read(Format::json, text).value;
      input =
          given ? codec_.write(from_, *given, {.keep_polygon_altitude = true}).value : std::nullopt;
      // Our writer lays XML out, which is a spelling of its own.
      if (input && from_ == Format::xml) input = fuzz::print_tree(fuzz::parse_tree(from_, *input));
    }
    if (!input) return std::nullopt;
    const Result<Document> checked = inquiry_.checker().check(from_, *input);
    if (!checked.value || has_error(checked.findings) ||
        !codec_.write(root_.test->conversion.to, *checked.value).value) {
      return std::nullopt;
    }
    const Vector& original = *root_.test->vector;
    return Vector{.level = original.level,
                  .topic = original.topic,
                  .input = {from_, *std::move(input)},
                  .meaning = json::to_json(*checked.value),
                  .tolerance = original.tolerance,
                  .features = features_of(*checked.value)};
  }

  std::optional<bool> shows(const std::string& text) {
    const std::optional<Vector> vector = vector_for(text);
    if (!vector) return std::nullopt;
    return inquiry_.shows(case_of(*vector, root_.test->conversion), root_.symptom);
  }

  Inquiry& inquiry_;
  const Root& root_;
  Codec codec_;
  Format from_;
  std::string text_;
  bool is_of_spelling_ = false;
};

}  // namespace

Condition isolate(Inquiry& inquiry, const Root& root,
                  const std::function<bool(const Change&)>& is_suspect, bool tries_all) {
  Experiment experiment(inquiry, root);
  Condition condition{.is_of_spelling = experiment.is_of_spelling()};
  std::vector<Change> changes = experiment.those_that_matter(is_suspect, 1);
  if (changes.empty() && tries_all) {
    condition.smaller_input = experiment.shrink();
    changes = experiment.those_that_matter([](const Change&) { return true; }, 2);
  }
  // If either of two changes mends it, the fault lies in their size or in their being together.
  if (changes.size() == 1) condition.change = std::move(changes.front());
  return condition;
}

std::optional<std::vector<const Case*>> find_earlier_cases(Inquiry& inquiry,
                                                           const CaseResult& result,
                                                           const Symptom& symptom) {
  constexpr std::size_t most_needed = 3;
  const std::vector<const Case*> history = inquiry.history_of(result);
  std::vector<const Case*> needed;
  const auto fails_after_last = [&](std::size_t count) {
    std::vector<const Case*> earlier = needed;
    std::ranges::copy(std::span(history).last(count), std::back_inserter(earlier));
    return inquiry.shows_afresh(earlier, *result.test, symptom) == true;
  };

  std::size_t window = std::min<std::size_t>(1, history.size());
  while (!fails_after_last(window)) {
    if (window == history.size()) return std::nullopt;
    window = std::min(4 * window, history.size());
  }
  // The shortest stretch that still brings the failure starts with a case that is needed.
  while (!fails_after_last(0)) {
    if (needed.size() == most_needed || window == 0) return std::nullopt;
    for (std::size_t too_few = 0; window - too_few > 1;) {
      const std::size_t middle = std::midpoint(too_few, window);
      (fails_after_last(middle) ? window : too_few) = middle;
    }
    needed.push_back(history[history.size() - window--]);
  }
  return needed;
}

}  // namespace pidflo::conformance
