#pragma once

#include <map>
#include <mutex>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "adapter/adapter.hpp"
#include "program/files.hpp"
#include "suite/selection.hpp"

// All that a product answered in a run. docs/records.md has the format.

namespace pidflo::conformance {

/// What was run, and how.
struct RunSetup {
  std::string date;
  int edition = latest_edition;
  std::string digest;
  std::vector<std::string> vector_paths;  ///< None for the built-in suite.
  Selection selection;
  Identity identity;
  std::vector<std::string> adapter_words;  ///< The end of a command line that starts the adapter.
  std::set<std::string> missing_locales;   ///< Those of the suite that the system lacks.
  std::string sample_folder;               ///< Where the answers are, if a person collected them.
};

struct RecordedAnswer {
  std::string input;        ///< Its fingerprint.
  std::size_t process = 0;  ///< Tells one start of the adapter from another. Zero if not asked.
  Answer answer;
};

struct Record {
  RunSetup setup;
  std::map<std::string, RecordedAnswer, std::less<>> answers;  ///< By case id.
  std::map<std::string, Answer, std::less<>> follow_ups;       ///< By the question's digest.
  std::string abandoned;                                       ///< Why the run was given up.
  std::size_t processes = 0;                                   ///< The highest that answered.

  /// A last line that was cut short is left out. Throws a `UsageError` that names file and line.
  static Record read(std::string_view file_name, std::string_view text);

  /// Throws `UsageError` unless the other is of the same product and suite.
  void require_same_subject(const RunSetup& other, std::string_view other_name) const;

  /// Takes in another shard. Throws `UsageError` if the two differ on a case.
  void join(Record other, std::string_view other_name);
};

/// Saves each line at once, so that a run that is killed loses none. Any thread may call it.
class RecordWriter {
 public:
  /// With `resumes`, it appends to the record that is there.
  RecordWriter(std::string path, bool resumes) : path_(std::move(path)), resumes_(resumes) {}

  /// Opens the file, and has to come first.
  void begin(const RunSetup& setup);
  void add_answer(std::string_view case_id, const RecordedAnswer& answer);
  void add_follow_up(std::string_view question, const Answer& answer);
  void add_abandonment(std::string_view reason);

 private:
  void add_line(const json::Value& line);

  std::string path_;
  bool resumes_;
  std::mutex mutex_;
  File file_;
};

}  // namespace pidflo::conformance
