find_package(CLI11 CONFIG REQUIRED)

add_executable(pidflo_cli
  check.cpp
  check_report.cpp
  convert.cpp
  describe.cpp
  explain.cpp
  input.cpp
  io.cpp
  main.cpp
  outline.cpp
  resolve_and_draw.cpp
  rules.cpp
  source.cpp)
pidflo_configure(pidflo_cli)
set_target_properties(pidflo_cli PROPERTIES OUTPUT_NAME pidflo)
# Parsing a command line gains nothing from the half minute that optimising CLI11 takes.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
target_link_libraries(pidflo_cli PRIVATE
  pidflo_carrier pidflo_check pidflo_geometry pidflo_program pidflo::codec CLI11::CLI11 fmt::fmt)
