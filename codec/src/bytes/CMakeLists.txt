pidflo_codec_layer(bytes USES internal::types SOURCES byte_writer.cpp)
