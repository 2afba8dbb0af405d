pidflo_suite_layer(adapter USES internal::suite pidflo_geometry
  SOURCES child_process.cpp command_adapter.cpp interrupt.cpp locator.cpp piped_adapter.cpp
          protocol.cpp reference_adapter.cpp)
