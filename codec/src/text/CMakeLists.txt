target_sources(pidflo_codec PRIVATE hex_text.cpp saved_text.cpp)
