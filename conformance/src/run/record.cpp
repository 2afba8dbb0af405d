#include "run/record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adapter/protocol.hpp"
#include "io/errors.hpp"
#include "io/json_file.hpp"
#include "io/wording.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr int record_version = 1;

/// In the order of `Answer::Kind`.
constexpr std::array<std::string_view, 5> answer_kinds = {"output", "rejected", "unsupported",
                                                          "crash", "timeout"};

json::Value with_answer(json::Value line, const Answer& answer) {
  line.set("time", Number(answer.time));
  line.set("answer", answer_kinds.at(static_cast<std::size_t>(answer.kind)));
  line.set("text", answer.kind == Answer::Kind::output ? to_base64(answer.text) : answer.text);
  if (!answer.error_output.empty()) line.set("stderr", to_base64(answer.error_output));
  if (answer.breaks_protocol) line.set("breaksProtocol", true);
  return line;
}

std::string bytes_in(const JsonFile& line, std::string_view key) {
  const auto bytes = from_base64(line.get<std::string>(line.root(), key));
  if (!bytes) line.fail(line.root(), fmt::format("\"{}\" is not base64", key));
  return *bytes;
}

Answer answer_in(const JsonFile& line) {
  const json::Value& root = line.root();
  const auto kind = line.choice<Answer::Kind>(line.member(root, "answer"), "answer", answer_kinds);
  return {
      kind,
      kind == Answer::Kind::output ? bytes_in(line, "text") : line.get<std::string>(root, "text"),
      root.find("stderr") != nullptr ? bytes_in(line, "stderr") : "",
      root.find("breaksProtocol") != nullptr, line.get<Number>(root, "time").binary64()};
}

RunSetup setup_in(const JsonFile& line) {
  const json::Value& root = line.root();
  if (root.find("pidflo-record") == nullptr) {
    line.fail(root, "this is no record of a run; \"run --record FILE\" writes one");
  }
  line.require_version("pidflo-record", record_version);
  RunSetup setup{line.get<std::string>(root, "date"),
                 static_cast<int>(line.count(root, "edition", latest_edition)),
                 line.get<std::string>(root, "sha256"),
                 line.texts(root, "vectors"),
                 {line.texts(root, "profiles"), line.texts(root, "filters")}};
  if (setup.edition < first_edition) line.fail(root, "there is no edition 0");
  for (const json::Value& tier : line.get<json::Array>(root, "tiers")) {
    setup.selection.tiers.push_back(line.choice<Tier>(tier, "tiers", tier_names));
  }
  setup.adapter_words = line.texts(root, "adapter");
  for (const std::string& locale : line.texts(root, "missingLocales"))
    setup.missing_locales.insert(locale);
  try {
    setup.selection.shard = Shard::parse(line.get<std::string>(root, "shard"));
    setup.identity =
        read_identity(json::serialize(line.member(root, "greeting"), json::Layout::one_line));
  } catch (const AdapterError& error) {
    line.fail(root, error.what());
  }
  return setup;
}

}  // namespace

Record Record::read(std::string_view file_name, std::string_view text) {
  std::vector<std::string_view> lines = lines_of(text);
  if (lines.size() > 1 && !text.ends_with('\n') && !lines.back().ends_with('}')) lines.pop_back();
  Record record{setup_in(JsonFile::line(file_name, lines.empty() ? "{}" : lines.front(), 1))};
  for (std::uint32_t number = 2; number <= lines.size(); ++number) {
    if (trim(lines[number - 1]).empty()) continue;
    const JsonFile line = JsonFile::line(file_name, lines[number - 1], number);
    const json::Value& root = line.root();
    if (root.find("abandoned") != nullptr) {
      record.abandoned = printable(line.get<std::string>(root, "abandoned"));
    } else if (root.find("question") != nullptr) {
      record.follow_ups[line.get<std::string>(root, "question")] = answer_in(line);
    } else {
      const std::size_t process = line.count(root, "process", UINT32_MAX);
      record.processes = std::max(record.processes, process);
      record.answers[line.get<std::string>(root, "case")] = {line.get<std::string>(root, "input"),
                                                             process, answer_in(line)};
      // The run was resumed.
      record.abandoned.clear();
    }
  }
  return record;
}

void Record::require_same_subject(const RunSetup& other, std::string_view other_name) const {
  const auto product = [](const RunSetup& each) {
    return quote(trim(each.identity.name + ' ' + each.identity.version));
  };
  if (other.identity != setup.identity) {
    throw UsageError(fmt::format("{} is of {}, whose greeting is not that of the recorded {}",
                                 other_name, product(other), product(setup)));
  }
  if (other.digest != setup.digest || other.edition != setup.edition) {
    throw UsageError(
        fmt::format("{} is of another suite or edition than the recorded one", other_name));
  }
}

void Record::join(Record other, std::string_view other_name) {
  require_same_subject(other.setup, other_name);
  for (auto& [id, recorded] : other.answers) {
    // Otherwise the order of the files would choose the verdict.
    if (answers.contains(id)) {
      throw UsageError(fmt::format("{} answers the case {}, and so does an earlier record",
                                   other_name, printable(id)));
    }
    recorded.process += recorded.process > 0 ? processes : 0;
    answers.emplace(id, std::move(recorded));
  }
  processes += other.processes;
  follow_ups.merge(other.follow_ups);
  if (abandoned.empty()) abandoned = other.abandoned;
  setup.missing_locales.merge(other.setup.missing_locales);
  setup.date = std::min(setup.date, other.setup.date);
  setup.selection.widen_by(other.setup.selection);
}

void RecordWriter::begin(const RunSetup& setup) {
  create_folders_for(path_);
  // A run that was killed may have left part of a line.
  if (resumes_) std::filesystem::resize_file(path_, read_text_file(path_).rfind('\n') + 1);
  file_.reset(std::fopen(path_.c_str(), resumes_ || !would_replace(path_) ? "abe" : "wbe"));
  if (!file_) fail_to("write", path_);
  if (resumes_) return;

  const Selection& selection = setup.selection;
  add_line(json::Object{{"pidflo-record", record_version},
                        {"date", setup.date},
                        {"pidflo", version()},
                        {"edition", setup.edition},
                        {"sha256", setup.digest},
                        {"vectors", json_list(setup.vector_paths)},
                        {"profiles", json_list(selection.profiles)},
                        {"filters", json_list(selection.filters)},
                        {"tiers", json_list(names_of(selection.tiers))},
                        {"shard", selection.shard.text()},
                        {"greeting", greeting_of(setup.identity)},
                        {"adapter", json_list(setup.adapter_words)},
                        {"missingLocales", json_list(setup.missing_locales)}});
}

void RecordWriter::add_answer(std::string_view case_id, const RecordedAnswer& answer) {
  add_line(with_answer(
      json::Object{{"case", case_id}, {"input", answer.input}, {"process", answer.process}},
      answer.answer));
}

void RecordWriter::add_follow_up(std::string_view question, const Answer& answer) {
  add_line(with_answer(json::Object{{"question", question}}, answer));
}

void RecordWriter::add_abandonment(std::string_view reason) {
  add_line(json::Object{{"abandoned", reason}});
}

void RecordWriter::add_line(const json::Value& line) {
  const std::string text = json::serialize(line, json::Layout::one_line) + '\n';
  const std::lock_guard lock(mutex_);
  write_all(file_.get(), text, path_);
  if (std::fflush(file_.get()) != 0) fail_to("write", path_);
}

}  // namespace pidflo::conformance
