find_package(CLI11 CONFIG REQUIRED)

add_library(pidflo_command_line STATIC completion.cpp help.cpp manual.cpp parse.cpp wording.cpp)
pidflo_configure(pidflo_command_line)
target_include_directories(pidflo_command_line PUBLIC include)
# Parsing a command line gains nothing from the half minute that optimising CLI11 fully takes. But
# the linker may pick this library's copy of std::string for the whole program, so not -O0.
target_compile_options(pidflo_command_line PRIVATE $<$<CONFIG:Release>:-Og>)
target_link_libraries(pidflo_command_line PRIVATE CLI11::CLI11 fmt::fmt)
