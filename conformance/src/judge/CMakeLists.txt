pidflo_suite_layer(judge USES internal::adapter pidflo_check pidflo_geometry pidflo_mutators
  SOURCES address_choices.cpp as_written.cpp box_choices.cpp choices.cpp coordinate_choices.cpp
          envelope_choices.cpp judge.cpp located.cpp locating_slips.cpp marks.cpp output_rules.cpp
          relayed.cpp rounding_choices.cpp scope_choices.cpp shape_choices.cpp)
