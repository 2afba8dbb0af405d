#include "input.hpp"

#include <algorithm>
#include <filesystem>

#include "carrier/container.hpp"
#include "io.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "model/rules/general.hpp"
#include "text/hex_digits.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::cli {
namespace {

/// A message trace is read whole. A larger one should be a capture, which is streamed.
constexpr std::size_t max_trace_bytes = std::size_t{256} << 20;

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

/// Refuses text that was meant as hex, before a binary reader makes nonsense of its letters.
void refuse_broken_hex(std::string_view text, Findings& findings) {
  const auto fits = [](char c) { return is_hex_digit(c) || is_blank(c) || c == ':' || c == 'x'; };
  const auto is_text = [](char c) { return is_blank(c) || (c >= ' ' && c <= '~'); };
  if (trim(text).empty() || !std::ranges::all_of(text, is_text) ||
      std::ranges::count_if(text, fits) * 10 < std::ssize(text) * 9) {
    return;
  }
  const auto* stray = std::ranges::find_if_not(text, fits);
  const Origin line = Origin::line(1 + std::count(text.begin(), stray, '\n'));
  if (stray != text.end()) {
    findings.refuse(general_rules["hex-text"], line, "{} is not a hex digit", quote({stray, 1}));
  } else {
    findings.refuse(general_rules["hex-text"], {},
                    "the hex digits do not pair up, or the offsets of a dump do not add up");
  }
}

Item document_item(const std::string& name, std::string bytes, std::optional<Format> format,
                   Codec& codec) {
  Item item{.source = {.file = name, .first_line = 1}};
  Findings findings;
  if (bytes.size() > max_document_bytes) {
    findings.refuse(general_rules["limit-size"], Origin::byte(max_document_bytes),
                    "the document is longer than 16 MiB");
  } else if (!format || is_binary(*format)) {
    const std::string text = decode_saved_text(bytes);
    if (auto decoded = decode_hex_text(text)) {
      bytes = std::move(*decoded);
    } else if (!trim(text).starts_with('<') && !trim(text).starts_with('{')) {
      refuse_broken_hex(text, findings);
    }
  }
  item.findings = std::move(findings.list());
  if (findings.refused()) return item;

  if (!format) {
    Result<Format> detected = codec.detect(bytes);
    format = detected.value;
    item.findings = std::move(detected.findings);
  }
  item.format = format;
  item.bytes = std::move(bytes);
  return item;
}

void scan_container(InputFile& file, const std::string& path, std::string start,
                    carrier::Container container, const std::function<bool(Item)>& visit) {
  const std::string name = path == "-" ? "<stdin>" : path;
  ProgressLine progress(path);
  bool found = false;
  bool wanted = true;
  const carrier::Sink sink = [&](carrier::Payload payload) {
    progress.erase();
    // A location by reference is valid, and an error already says why there is nothing.
    found = found || payload.format || has_error(payload.findings) ||
            std::ranges::count(payload.findings, &carrier_rules["sip-geolocation-uri"],
                               &Finding::rule) > 0;
    return wanted = visit({{name, payload.frame, std::move(payload.label), payload.first_line},
                           payload.format,
                           std::move(payload.bytes),
                           std::move(payload.findings),
                           true});
  };

  if (container == carrier::Container::capture) {
    carrier::scan_capture(file.handle(), start, sink,
                          [&](std::uint64_t bytes) { progress.show(bytes); });
    file.throw_if_failed();
  } else {
    file.read_up_to(max_trace_bytes + 1, start);
    if (start.size() > max_trace_bytes) {
      throw UsageError(printable(name) + " is a trace of more than 256 MiB; split it");
    }
    carrier::scan_message(start, sink);
  }
  if (found || !wanted) return;
  Findings findings;
  findings.refuse(carrier_rules["container-location"], {}, "no location object was found in the {}",
                  container == carrier::Container::capture ? "capture" : "message");
  sink({.findings = std::move(findings.list())});
}

}  // namespace

void for_each_item(const std::string& path, std::optional<Format> from, Codec& codec,
                   const std::function<bool(Item)>& visit) {
  InputFile file(path);
  std::string bytes;
  file.read_up_to(carrier::detection_bytes, bytes);
  const carrier::Container container = carrier::detect_container(bytes);
  if (container != carrier::Container::none) {
    // In a container, --from picks the objects of one format.
    return scan_container(file, path, std::move(bytes), container, [&](Item item) {
      return (from && item.format && item.format != from) || visit(std::move(item));
    });
  }
  file.read_up_to(max_document_bytes + 1, bytes);
  visit(document_item(path == "-" ? "<stdin>" : path, std::move(bytes), from, codec));
}

std::optional<Item> select_item(const InputOptions& options, Codec& codec) {
  std::optional<Item> selected;
  std::size_t count = 0;

  for_each_item(options.path, options.from, codec, [&](Item item) {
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
  if (!selected && count == 0 && options.from) {
    fmt::print(stderr, "pidflo: {} holds no usable {}\n", printable(options.path),
               name(*options.from));
  } else if (!selected && count > 0) {
    throw UsageError(fmt::format("{} has {} such location objects, so no number {}",
                                 printable(options.path), count, options.index.value_or(1)));
  }
  return selected;
}

void SelectedDocument::print(std::vector<Finding> findings) const {
  source.renumber(findings);
  print_findings(source, findings);
}

std::optional<SelectedDocument> select_document(const InputOptions& options, Codec& codec) {
  const std::optional<Item> item = select_item(options, codec);
  if (!item) return std::nullopt;
  Result<Document> read = codec.read(*item->format, item->bytes);
  SelectedDocument selected{
      item->source, {}, has_error(read.findings) || has_error(item->findings)};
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
