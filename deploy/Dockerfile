# Build from the repository's root: docker build -f deploy/Dockerfile -t weft .
FROM debian:12-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends default-jdk-headless maven
COPY . /src
RUN /src/weft package \
    && mkdir /opt/weft \
    && tar -xzf /src/target/weft-*.tar.gz -C /opt/weft --strip-components=1

FROM debian:12-slim
# XGBoost needs libgomp1, and on ARM so does ND4J.
RUN apt-get update \
    && apt-get install -y --no-install-recommends default-jre-headless sumo libgomp1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home weft
COPY --from=build /opt/weft /opt/weft
USER 10001
WORKDIR /home/weft
# The first command makes the class archive, from which later ones start faster.
ENV XDG_CACHE_HOME=/home/weft/.cache
RUN chmod a+rx /home/weft && /opt/weft/bin/weft --version
ENTRYPOINT ["/opt/weft/bin/weft"]
