pidflo_suite_layer(adapter USES internal::suite
  SOURCES child_process.cpp command_adapter.cpp interrupt.cpp piped_adapter.cpp protocol.cpp
          reference_adapter.cpp)
