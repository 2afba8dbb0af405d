pidflo_suite_layer(report USES internal::verdict
  SOURCES badge.cpp cause_phrases.cpp certificate.cpp comparison.cpp diff.cpp feature_table.cpp
          html_causes.cpp html_certificate.cpp html_report.cpp json_report.cpp junit_report.cpp
          markdown.cpp markdown_report.cpp phrases.cpp report.cpp requirements.cpp
          stored_report.cpp terminal_report.cpp)
