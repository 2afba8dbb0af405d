#!/usr/bin/env bash
exec "$SRC/pidflo/fuzz/oss-fuzz/build.sh"
