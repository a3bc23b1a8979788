# From the repository's root: docker build -f deploy/Dockerfile -t accountd .
# The portal's bundle is committed, so the build needs Go alone.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION
RUN CGO_ENABLED=0 go build -trimpath -ldflags "-s -w -X main.version=${VERSION}" -o /accountd ./cmd/accountd

FROM alpine:3.22
# The client programs are for accountd backup and restore. They must be no older than the server.
RUN apk add --no-cache ca-certificates postgresql17-client \
    && adduser -D -H -u 10001 accountd \
    && install -d -o accountd -g accountd -m 0700 /data
COPY --from=build /accountd /usr/local/bin/accountd
USER 10001
WORKDIR /data
# The image has no PostgreSQL server: set ACCOUNTD_DATABASE_URL.
ENV ACCOUNTD_LISTEN=0.0.0.0:8080 ACCOUNTD_DATA_DIR=/data ACCOUNTD_LOG_FORMAT=json
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=1m CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/readyz"]
ENTRYPOINT ["accountd"]
CMD ["serve"]
