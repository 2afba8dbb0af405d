#include "input.hpp"

#include <algorithm>
#include <filesystem>

#include "io.hpp"
#include "model/findings.hpp"
#include "pidflo/check.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

/// A line on the terminal that shows how far a capture has been read.
class ProgressLine {
 public:
  explicit ProgressLine(const std::string& path) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    if (!error) total_ = fmt::format(" of {}", size >> 20);
  }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  void show(std::uint64_t bytes) {
    if (!enabled_) return;
    std::fputs(fmt::format("\r{}{} MiB read", bytes >> 20, total_).c_str(), stderr);
    shown_ = true;
  }

  void erase() {
    if (std::exchange(shown_, false)) std::fputs("\r\x1b[K", stderr);
  }

 private:
  bool enabled_ = is_terminal(stderr);
  bool shown_ = false;
  std::string total_;
};

/// Turns payloads into items.
class ItemMaker {
 public:
  /// `text` is the whole file, if that is at hand to be shown.
  ItemMaker(const std::string& path, bool has_lines, std::string_view text = {})
      : name_(shown_name(path)), has_lines_(has_lines), text_(text) {}

  Item operator()(carrier::Payload payload) {
    const bool is_binary_object = payload.format && is_binary(*payload.format);
    const bool has_file_lines =
        has_lines_ && !is_binary_object &&
        (payload.is_whole_file || !payload.format || !payload.lines.empty());
    Source source{name_, payload.frame, std::move(payload.label), std::move(payload.lines),
                  has_file_lines};
    if (is_shown_ && has_file_lines) {
      if (!listing_) listing_ = std::make_shared<Listing>(text_, false);
      source.listing = listing_;
    } else if (is_shown_ && payload.findings.empty()) {
      source.listing = std::make_shared<Listing>(payload.bytes, is_binary_object);
    }
    return {std::move(source),           payload.format,         std::move(payload.bytes),
            std::move(payload.findings), !payload.is_whole_file, payload.has_matched_providers};
  }

 private:
  std::string name_;
  bool has_lines_;
  std::string_view text_;
  std::shared_ptr<const Listing> listing_;
  bool is_shown_ = Style::of(stdout).snippets || Style::of(stderr).snippets;
};

void scan_capture(InputFile& file, const std::string& path, std::string_view start,
                  const carrier::Wanted& wanted, const std::function<bool(Item)>& visit) {
  ProgressLine progress(path);
  ItemMaker make_item(path, false);
  const carrier::Sink sink = [&](carrier::Payload payload) {
    progress.erase();
    return visit(make_item(std::move(payload)));
  };
  carrier::Harvest harvest(wanted, sink);
  carrier::scan_capture(file.handle(), start, wanted.calls, std::ref(harvest),
                        [&](std::uint64_t bytes) { progress.show(bytes); });
  file.throw_if_failed();
  harvest.finish("capture");
}

}  // namespace

void for_each_item(const std::string& path, const carrier::Wanted& wanted,
                   const std::function<bool(Item)>& visit) {
  InputFile file(path);
  std::string bytes;
  file.read_up_to(carrier::detection_bytes, bytes);
  const carrier::Container container = carrier::detect_container(bytes);
  if (container == carrier::Container::capture)
    return scan_capture(file, path, bytes, wanted, visit);

  file.read_up_to(max_document_bytes + 1, bytes);
  const bool is_long_log =
      container == carrier::Container::text && bytes.size() > max_document_bytes;
  ItemMaker make_item(path, !bytes.empty(), is_long_log ? std::string_view() : bytes);
  const carrier::Sink sink = [&](carrier::Payload payload) {
    return visit(make_item(std::move(payload)));
  };
  if (!is_long_log) return carrier::scan_file(bytes, wanted, sink);
  carrier::scan_log(std::move(bytes), std::bind_front(&InputFile::read_up_to, &file), wanted, sink);
}

std::optional<Item> select_item(const InputOptions& options) {
  std::optional<Item> selected;
  std::size_t count = 0;

  for_each_item(options.path, {options.from}, [&](Item item) {
    if (!item.format) {
      if (!selected) print_findings(item.source, item.findings);
      return true;
    }
    ++count;
    if (selected) {
      fmt::print(stderr,
                 "{}: note: this is the first of several location objects\n"
                 "  choose another with --index; pidflo check lists them\n",
                 selected->source.title());
      return false;
    }
    if (item.in_container && count < options.index.value_or(1)) return true;
    print_findings(item.source, item.findings);
    selected = std::move(item);
    return !options.index;
  });
  if (!selected && count > 0) {
    throw UsageError(fmt::format("{} has {} such location objects, so no number {}",
                                 printable(options.path), count, options.index.value_or(1)));
  }
  return selected;
}

void SelectedDocument::print(std::vector<Finding> findings) {
  // A writer reports again what is wrong with the document.
  std::erase_if(findings, [&](const Finding& finding) {
    return finding.losses.empty() && reported.contains(finding.rule);
  });
  for (const Finding& finding : findings) {
    if (finding.rule->level >= Level::warning) reported.insert(finding.rule);
  }
  source.renumber(findings);
  print_findings(source, findings);
}

void SelectedDocument::check_output(Format format, std::string_view output) {
  std::vector<Finding> errors = check::Checker().check(format, output).findings;
  std::erase_if(errors, [](const Finding& finding) { return finding.rule->level != Level::error; });
  for (Finding& error : errors) {
    error.message = fmt::format("in the output, at {}: {}", error.where(), error.message);
    error.origin = {};
    error.element.clear();
  }
  print(std::move(errors));
}

Result<Document> read_as_it_is(const Item& item) { return Codec().read(*item.format, item.bytes); }

std::optional<SelectedDocument> select_document(const InputOptions& options,
                                                const ReadItem& read_item) {
  const std::optional<Item> item = select_item(options);
  if (!item) return std::nullopt;
  Result<Document> read = read_item(*item);
  SelectedDocument selected{item->source};
  selected.has_errors = has_error(read.findings) || has_error(item->findings);
  selected.print(std::move(read.findings));
  if (!read.value) return std::nullopt;
  selected.document = std::move(*read.value);

  if (auto& locations = selected.document.locations; options.index && !item->in_container) {
    if (*options.index > locations.size()) {
      throw UsageError(fmt::format("{} has {} locations, so no number {}", printable(options.path),
                                   locations.size(), *options.index));
    }
    locations = {locations[*options.index - 1]};
  }
  return selected;
}

}  // namespace pidflo::cli
