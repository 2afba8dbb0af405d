pidflo_codec_layer(policy USES internal::xml SOURCES
  additional_data.cpp registry.cpp value_forms.cpp)
