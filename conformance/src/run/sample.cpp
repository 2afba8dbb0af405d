#include "run/sample.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "carrier/container.hpp"
#include "io/digest.hpp"
#include "io/errors.hpp"
#include "io/json_file.hpp"
#include "io/wording.hpp"
#include "mutators/tree.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr int sample_version = 1;
constexpr std::string_view index_name = "sample.json";

/// Samples of the matrix that a form has fields for. Each shows a common fault, and comes after its
/// parents. A format takes those that it carries.
constexpr auto keyed_in = std::to_array<std::string_view>({"plain/address",
                                                           "plain/words",
                                                           "address",
                                                           "address/country/de",
                                                           "address/flr/words",
                                                           "address/room/words",
                                                           "plain/address/number-sign",
                                                           "plain/address/slash",
                                                           "plain/address/less-than",
                                                           "plain/address/64-bytes",
                                                           "address/a1-to-rdsubbr/latin",
                                                           "plain/point",
                                                           "plain/south",
                                                           "plain/east",
                                                           "plain/decimals",
                                                           "point-2d/longitude/far-west",
                                                           "point-2d/latitude/just-below-zero",
                                                           "point-3d",
                                                           "point-3d/altitude/below",
                                                           "circle"});

constexpr std::string_view instructions =
    R"(Key each location into the product, make it send the location as {0}, and save what came out in
this folder under the location's number: a capture, a message, a document or hex, such as 01.pcap.
Of several locations in one file, the last counts. If the product has no field for a location, save
a text file that starts with "unsupported"; if it refuses the values, one that starts with
"rejected". Put the product's name and version into {1}. Then run:

    pidflo-conform judge --report report.html THIS-FOLDER
)";

std::string number_of(std::size_t index) { return fmt::format("{:02}", index + 1); }

std::string in_plain_words(const json::Value& meaning) {
  std::string lines;
  meaning::each_leaf(meaning, [&](const std::string& pointer, const json::Value& leaf) {
    const auto* text = leaf.as<std::string>();
    lines += fmt::format("    {}: {}\n", meaning::field_name_at(pointer),
                         text != nullptr ? *text : json::serialize(leaf, json::Layout::one_line));
  });
  return lines;
}

/// Nobody keys a language in, so a product may state its own.
std::string without_language(Format format, std::string output) {
  // CAtypes 0 and 128 (RFC 4776 §3.4).
  const auto is_language = [](const fuzz::Node& node) {
    return node.kind == fuzz::Kind::tlv
               ? node.label == std::string(1, '\0') || node.label == "\x80"
               : node.kind == fuzz::Kind::attribute && node.label == "xml:lang";
  };
  fuzz::Node root = fuzz::parse_tree(format, output);
  for (;;) {
    const std::vector<fuzz::Site> sites = fuzz::sites_of(root);
    const auto site = std::ranges::find_if(sites, is_language, &fuzz::Site::node);
    if (site == sites.end()) return output;
    site->parent->children.erase(site->position());
    output = fuzz::print_tree(root);
  }
}

Answer answer_in_file(const std::filesystem::path& path, Format format) {
  Answer answer{Answer::Kind::rejected,
                fmt::format("{} has no location in {}", path.filename().string(), name(format))};
  const carrier::Sink keep_last = [&](carrier::Payload payload) {
    if (payload.format == format)
      answer = {Answer::Kind::output, without_language(format, std::move(payload.bytes))};
    return true;
  };
  const File file(std::fopen(path.c_str(), "rbe"));
  if (!file) fail_to("read", path);
  std::string bytes;
  read_up_to(file.get(), carrier::detection_bytes, bytes, path);
  const std::string text = collapse(decode_saved_text(bytes).substr(0, 400));
  if (lower_case(text).starts_with("unsupported")) return {Answer::Kind::unsupported, text};
  if (lower_case(text).starts_with("rejected")) return {Answer::Kind::rejected, text};

  if (carrier::detect_container(bytes) == carrier::Container::capture) {
    carrier::scan_capture(file.get(), bytes, {}, keep_last);
  } else {
    read_up_to(file.get(), max_document_bytes + 1, bytes, path);
    carrier::scan_file(bytes, {format}, keep_last);
  }
  return answer;
}

/// Those whose name starts with a digit, by that number, but for an editor's backups.
std::map<std::size_t, std::filesystem::path> numbered_files(const std::string& folder,
                                                            std::size_t count) {
  std::map<std::size_t, std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    const std::string digits = name.substr(0, name.find_first_not_of("0123456789"));
    if (digits.empty() || name.ends_with('~')) continue;
    const std::size_t number = digits.size() < 4 ? whole_number(digits) : 0;
    if (number == 0 || number > count) {
      throw UsageError(fmt::format("{} has a number, but the sample's run from 1 to {}",
                                   printable(entry.path().string()), count));
    }
    if (const auto [first, is_new] = files.emplace(number - 1, entry.path()); !is_new) {
      throw UsageError(fmt::format("{} and {} both answer location {}; remove one",
                                   printable(first->second.string()), printable(name), number));
    }
  }
  return files;
}

}  // namespace

std::vector<const Case*> choose_sample(const Suite& suite, Format format, Selection selection) {
  const Conversion writing{Format::json, format};
  selection.filters = {case_id("matrix/*", writing)};
  const std::vector<const Case*> selected = suite.select(selection);
  std::vector<const Case*> cases;
  for (const std::string_view sample : keyed_in) {
    const auto found = std::ranges::find_if(selected, [&](const Case* test) {
      const std::string_view id = test->vector->id;
      return test->is_must() && id.substr(0, id.rfind('/')) == fmt::format("matrix/{}", sample);
    });
    if (found != selected.end()) cases.push_back(*found);
  }
  return cases;
}

void write_sample(const std::filesystem::path& folder, const Suite& suite,
                  const std::vector<const Case*>& cases) {
  std::string list = fmt::format(instructions, name(cases.front()->conversion.to), index_name);
  json::Array ids;
  for (const Case* test : cases) {
    const std::string number = number_of(ids.size());
    list += fmt::format("\n{}\n{}", number, in_plain_words(test->vector->meaning));
    write_file(folder / "expected" / (number + ".json"), test->input() + '\n');
    ids.emplace_back(test->id);
  }
  write_file(folder / "README.txt", list);
  const json::Value index = json::Object{{"version", sample_version},
                                         {"product", ""},
                                         {"edition", suite.edition()},
                                         {"cases", std::move(ids)}};
  write_file(folder / index_name, json::serialize(index, json::Layout::indented) + '\n');
}

Record record_of_sample(const std::string& folder, std::string date) {
  const std::string path = (std::filesystem::path(folder) / index_name).string();
  if (!std::filesystem::exists(path)) {
    throw UsageError(fmt::format("{} has no {}; \"export --sample\" writes such a folder",
                                 printable(folder), index_name));
  }
  const std::string text = read_text_file(path);
  const JsonFile index(path, text, sample_version);
  Record record{{.date = std::move(date), .sample_folder = folder}};
  record.setup.edition = std::max<int>(
      first_edition, static_cast<int>(index.count(index.root(), "edition", latest_edition)));
  record.setup.selection.filters = index.texts(index.root(), "cases");
  Identity& identity = record.setup.identity;
  identity.name = index.get<std::string>(index.root(), "product");
  if (identity.name.empty()) identity.name = "the product sampled in " + folder;

  const std::vector<std::string>& ids = record.setup.selection.filters;
  if (ids.empty()) index.fail(index.root(), "the sample has no cases");
  const auto files = numbered_files(folder, ids.size());
  const Suite suite = Suite::built_in();
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const Case* test = suite.find(ids[i]);
    if (test == nullptr) index.fail(index.root(), "there is no case " + quote(ids[i]));
    if (!identity.declares(test->conversion)) identity.conversions.push_back(test->conversion);
    if (!files.contains(i)) {
      missing.push_back(number_of(i));
      continue;
    }
    Answer answer = answer_in_file(files.at(i), test->conversion.to);
    answer.time = static_cast<double>(std::time(nullptr));
    record.answers[ids[i]] = {fingerprint(test->input()), 0, std::move(answer)};
  }
  if (!missing.empty()) {
    throw UsageError(fmt::format("{} has no file for {}; README.txt there says what to save",
                                 printable(folder), listed(missing, missing.size())));
  }
  return record;
}

}  // namespace pidflo::conformance
