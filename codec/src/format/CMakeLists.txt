pidflo_codec_layer(format USES internal::model SOURCES advice.cpp text_value.cpp uncarried.cpp)
