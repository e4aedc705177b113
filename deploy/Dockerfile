# From the project's root: docker build -f deploy/Dockerfile -t qorral .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /src
RUN cd /src \
    && mvn -B -q -Dquick -Dmaven.test.skip -pl deploy -am package \
    && mkdir /opt/qorral \
    && tar -xzf deploy/target/qorral-*.tar.gz -C /opt/qorral --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/qorral /opt/qorral
RUN useradd --create-home qorral && install -d -o qorral -m 700 /home/qorral/.qorral
USER qorral
WORKDIR /home/qorral
ENTRYPOINT ["/opt/qorral/bin/qorral"]
