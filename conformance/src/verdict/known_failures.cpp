#include "verdict/known_failures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/digest.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "judge/judge.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr int list_version = 3;
constexpr std::size_t key_size = 8;
constexpr std::size_t excuse_size = key_size + Mark::digest_size;
constexpr std::string_view data_heading =
    "# The rest is for pidflo. To stop excusing a cause, delete its lines above.";

std::string header_for(int version, int edition) {
  return version == 1 ? "pidflo-known-failures 1"
                      : fmt::format("pidflo-known-failures {} edition {}", version, edition);
}

/// Only for the reviewer, who cannot read the data.
std::string size_of(std::size_t cases) { return fmt::format("({})", counted(cases, "case")); }

class ListReader {
 public:
  explicit ListReader(std::string_view file_name) : list_{printable(file_name)} {}

  KnownFailures read(std::string_view text) && {
    for (const std::string_view line : lines_of(text)) {
      ++number_;
      const std::size_t hash = std::min(line.find('#'), line.size());
      const std::string content = collapse(line.substr(0, hash));
      const std::string_view comment = trim(line.substr(hash));
      // A comment belongs to the entry that it stands in or directly above, or else to the list.
      if (content.empty() && comment.empty()) end_paragraph();
      if (!comment.empty() && !is_ours(comment)) waiting_.emplace_back(comment);
      if (!content.empty()) read_content(content, line.starts_with(' ') || line.starts_with('\t'));
      if (is_in_entry_ && line.find_first_of(" \t") == 0) give_comments_to(list_.entries.back());
    }
    end_paragraph();
    if (!has_header_) fail_on_header();
    for (const KnownFailures::Entry& entry : list_.entries) {
      number_ = entry.line;
      if (entry.excuses.empty()) fail(fmt::format("{} has no line of data", quote(entry.id)));
    }
    return std::move(list_);
  }

 private:
  [[noreturn]] void fail(std::string_view message) const {
    throw UsageError(
        fmt::format("{}:{}: {}", list_.file_name, std::max<std::size_t>(number_, 1), message));
  }

  [[noreturn]] void fail_on_header() const {
    fail(
        fmt::format("the list must start with a line such as \"{}\", of no later edition; "
                    "--write-known-failures makes one",
                    header_for(list_version, latest_edition)));
  }

  /// Versions 1 and 2 note the outcome after each case.
  bool is_ours(std::string_view comment) const {
    return comment == data_heading ||
           (list_.names_cases && std::ranges::count(outcome_names, trim(comment.substr(1))) > 0);
  }

  void give_comments_to(KnownFailures::Entry& entry) {
    std::ranges::move(std::exchange(waiting_, {}), std::back_inserter(entry.comments));
  }

  void end_paragraph() {
    if (std::exchange(is_in_entry_, false)) give_comments_to(list_.entries.back());
    std::ranges::move(std::exchange(waiting_, {}), std::back_inserter(list_.comments));
  }

  void read_content(std::string_view content, bool is_indented) {
    if (!has_header_) return read_header(content);
    if (list_.names_cases) return read_case(content);
    if (is_indented && is_in_entry_) return read_title(content);

    std::string_view rest = content;
    const std::string_view word = take_word(rest);
    if (word == "cause" && !rest.empty()) return read_cause(rest);
    end_paragraph();
    if (word == "profiles") {
      while (!rest.empty()) list_.profiles.emplace(take_word(rest));
    } else if (word == "data") {
      read_data(rest);
    } else {
      fail(fmt::format("{} is no cause, title or data; a comment starts with #", quote(content)));
    }
  }

  void read_header(std::string_view content) {
    for (int version = 1; version <= list_version; ++version) {
      for (int edition = first_edition; edition <= latest_edition && !has_header_; ++edition) {
        has_header_ = content == header_for(version, edition);
        list_.edition = edition;
        list_.names_cases = version < 3;
      }
    }
    if (!has_header_) fail_on_header();
    end_paragraph();
  }

  void add_entry(KnownFailures::Entry entry) {
    entry.line = number_;
    give_comments_to(list_.entries.emplace_back(std::move(entry)));
    is_in_entry_ = true;
  }

  void read_case(std::string_view id) {
    if (std::ranges::count(id, ':') != 2 || id.find(' ') != std::string_view::npos)
      fail(fmt::format("{} is not a case id, VECTOR:FROM:TO", quote(id)));
    add_entry({.id = std::string(id),
               .excuses = {{KnownFailures::key_of(id), {std::string(KnownFailures::any_mark)}}}});
  }

  void read_cause(std::string_view rest) {
    const std::string_view id = take_word(rest);
    if (!rest.empty() && rest != size_of(whole_number(rest.substr(1, rest.find(' ') - 1))))
      fail(fmt::format("{} is no count of cases; a comment starts with #", quote(rest)));
    if (!numbers_.emplace(id, list_.entries.size()).second)
      fail(fmt::format("{} is listed twice", quote(id)));
    add_entry({std::string(id)});
  }

  void read_title(std::string_view content) {
    std::string& title = list_.entries.back().title;
    // Text that the next rewriting would drop is refused now.
    if (!title.empty()) fail("a cause has one title; a comment starts with #");
    title = content;
  }

  void read_data(std::string_view rest) {
    const std::string_view id = take_word(rest);
    const std::size_t version = whole_number(take_word(rest));
    const std::string_view check = take_word(rest);
    if (version == 0 || rest.size() % excuse_size != 0 || check != fingerprint(rest)) {
      fail(fmt::format("the data of {} is damaged; --write-known-failures renews it", quote(id)));
    }
    const auto number = numbers_.find(id);
    if (number == numbers_.end()) return;
    for (; !rest.empty(); rest.remove_prefix(excuse_size)) {
      list_.entries[number->second].excuses[std::string(rest.substr(0, key_size))].emplace(
          version == marks_version ? rest.substr(key_size, Mark::digest_size)
                                   : KnownFailures::any_mark);
    }
  }

  KnownFailures list_;
  std::size_t number_ = 0;
  bool has_header_ = false;
  bool is_in_entry_ = false;
  std::vector<std::string> waiting_;
  std::map<std::string, std::size_t, std::less<>> numbers_;  ///< Of the entries, by id.
};

std::string data_line(const KnownFailures::Entry& entry) {
  std::string data;
  for (const auto& [key, marks] : entry.excuses) {
    for (const std::string& mark : marks) data.append(key).append(mark);
  }
  return fmt::format("data {} {} {} {}\n", entry.id, marks_version, fingerprint(data), data);
}

}  // namespace

KnownFailures KnownFailures::read(std::string_view file_name, std::string_view text) {
  return ListReader(file_name).read(text);
}

std::string KnownFailures::write() const {
  std::string text = header_for(list_version, edition) + '\n';
  for (const std::string& comment : comments) text += comment + '\n';
  for (const Entry& entry : entries) {
    text +=
        fmt::format("\ncause {} {}\n  {}\n", entry.id, size_of(entry.excuses.size()), entry.title);
    for (const std::string& comment : entry.comments) text += fmt::format("  {}\n", comment);
  }
  text += fmt::format("\n{}\n{}\n", data_heading, trim("profiles " + joined(profiles, " ")));
  for (const Entry& entry : entries) text += data_line(entry);
  return text;
}

std::string KnownFailures::key_of(std::string_view case_id) {
  return short_digest(case_id, key_size);
}

KnownFailures::Excuses KnownFailures::excuses() const {
  Excuses all;
  for (const Entry& entry : entries) {
    for (const auto& [key, marks] : entry.excuses) all[key].insert(marks.begin(), marks.end());
  }
  return all;
}

}  // namespace pidflo::conformance
