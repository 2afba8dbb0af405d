FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    libdragonbox-dev libfast-float-dev libfmt-dev libxml2-dev ninja-build nlohmann-json3-dev zip
# Before submitting, set this to the address of the public repository.
ARG PIDFLO_REPOSITORY
RUN git clone --depth 1 "${PIDFLO_REPOSITORY:?}" pidflo
WORKDIR $SRC/pidflo
RUN echo 'exec $SRC/pidflo/fuzz/oss-fuzz/build.sh' > $SRC/build.sh
