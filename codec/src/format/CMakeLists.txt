pidflo_codec_layer(format USES internal::model SOURCES advice.cpp uncarried.cpp)
