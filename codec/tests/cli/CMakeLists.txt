pidflo_add_test(cli_tests
  SOURCES calls_test.cpp check_test.cpp cldxf_test.cpp convert_test.cpp emergency_test.cpp
          expect_test.cpp field_faults_test.cpp field_samples_test.cpp large_input_test.cpp
          other_commands_test.cpp registries_test.cpp report_test.cpp
  LIBRARIES LibXml2::LibXml2
  PROGRAMS pidflo_cli)
pidflo_add_python_test(Capture.ReadsWhatTsharkExportsFromTls tls_export_test.py)
