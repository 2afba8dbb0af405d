target_sources(pidflo_codec PRIVATE base64.cpp hex_text.cpp saved_text.cpp)
