# What pidflo and pidflo-conform share.
add_library(pidflo_program STATIC files.cpp junit.cpp)
pidflo_configure(pidflo_program)
target_link_libraries(pidflo_program PRIVATE pidflo::codec fmt::fmt)
pidflo_layer(program OF pidflo_program USES internal::text)
