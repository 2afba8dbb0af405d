# Copyright 2026 The pidflo project
#
# Licensed under the Apache License, Version 2.0 (the "License");
# you may not use this file except in compliance with the License.
# You may obtain a copy of the License at
#
#      http://www.apache.org/licenses/LICENSE-2.0
#
# Unless required by applicable law or agreed to in writing, software
# distributed under the License is distributed on an "AS IS" BASIS,
# WITHOUT WARRANTIES OR CONDITIONS OF ANY KIND, either express or implied.
# See the License for the specific language governing permissions and
# limitations under the License.

FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    libdragonbox-dev libfast-float-dev libfmt-dev libpcap-dev libxml2-dev ninja-build \
    nlohmann-json3-dev pkg-config zip
# Before submitting, set this to the address of the public repository.
ARG PIDFLO_REPOSITORY
RUN git clone --depth 1 "${PIDFLO_REPOSITORY:?}" pidflo
WORKDIR $SRC/pidflo
RUN echo 'exec $SRC/pidflo/fuzz/oss-fuzz/build.sh' > $SRC/build.sh
