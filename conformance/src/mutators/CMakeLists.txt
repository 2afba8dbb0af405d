add_library(pidflo_mutators STATIC
  binary_tree.cpp
  framing.cpp
  mutate.cpp
  node_edits.cpp
  shrink.cpp
  text_tree.cpp
  tree.cpp
  values.cpp)
pidflo_configure(pidflo_mutators)
pidflo_layer(mutators OF pidflo_mutators USES internal::codec)
# The mutators are not under test, so an engine gains nothing from their coverage.
target_compile_options(pidflo_mutators PRIVATE
  $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=fuzzer-no-link -Wno-unused-command-line-argument>)
