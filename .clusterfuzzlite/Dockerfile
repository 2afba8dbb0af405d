FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    libdragonbox-dev libfast-float-dev libfmt-dev libpcap-dev libxml2-dev ninja-build \
    nlohmann-json3-dev pkg-config zip
COPY . $SRC/pidflo
WORKDIR $SRC/pidflo
COPY .clusterfuzzlite/build.sh $SRC/
