add_compile_options(${PIDFLO_PROGRAM_FLAGS})
add_subdirectory(command_line)

add_executable(pidflo_cli
  check.cpp
  convert.cpp
  describe.cpp
  expectation.cpp
  explain.cpp
  input.cpp
  io.cpp
  json_reports.cpp
  listing.cpp
  main.cpp
  outline.cpp
  resolve_and_draw.cpp
  rules.cpp
  source.cpp
  text_reports.cpp)
pidflo_configure(pidflo_cli)
set_target_properties(pidflo_cli PROPERTIES OUTPUT_NAME pidflo)
target_link_libraries(pidflo_cli PRIVATE
  pidflo_carrier pidflo_check pidflo_command_line pidflo_geometry pidflo_program internal::codec
  fmt::fmt)
