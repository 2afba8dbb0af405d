add_library(pidflo_meaning STATIC
  addresses.cpp canonical.cpp compare.cpp fields.cpp hints.cpp numbers.cpp slips.cpp)
pidflo_configure(pidflo_meaning)
pidflo_layer(meaning OF pidflo_meaning USES internal::codec)
