# Before submitting, fill in these three.
homepage: ""
main_repo: ""
primary_contact: ""

language: c++
base_os_version: ubuntu-24-04
fuzzing_engines:
  - libfuzzer
  - afl
# MemorySanitizer would need an instrumented libxml2.
sanitizers:
  - address
  - undefined
