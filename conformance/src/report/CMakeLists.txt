pidflo_suite_layer(report USES internal::verdict
  SOURCES cause_phrases.cpp diff.cpp feature_table.cpp html_causes.cpp html_report.cpp
          json_report.cpp junit_report.cpp markdown_report.cpp phrases.cpp report.cpp
          requirements.cpp terminal_report.cpp)
