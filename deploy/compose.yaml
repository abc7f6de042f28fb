# A cluster on one Docker host. From the repository's root:
#   ./weft certs --out deploy/tls && mkdir -p deploy/runs
#   export WEFT_USER=$(id -u):$(id -g)
#   docker compose -f deploy/compose.yaml up -d --build --scale worker=4
#   docker compose -f deploy/compose.yaml run --rm train
x-node: &node
  image: weft
  # Only the learner builds the image. Two builds of one tag at once can fail.
  pull_policy: never
  # The user who owns the certificates and the results.
  user: "${WEFT_USER:?set WEFT_USER to your uid:gid}"
  working_dir: /tmp
  restart: unless-stopped
  stop_grace_period: 30s
  volumes: ["./tls:/tls:ro"]
  # A node is healthy while it is up: not while it is joining, or cut off from the others.
  healthcheck:
    test: [CMD, grep, -qx, up, /tmp/weft-status]
    interval: 5s
    start_period: 60s

services:
  # The first node. After a restart it joins the workers, which keep announcing themselves to it.
  learner:
    <<: *node
    build: { context: .., dockerfile: deploy/Dockerfile }
    command: [node, --roles=learner, "--bind=learner:7355", --tls=/tls, --status-file=/tmp/weft-status]

  worker:
    <<: *node
    command: [node, --roles=worker, --workers=1, "--bind=auto:7355", "--join=learner:7355", --tls=/tls, --status-file=/tmp/weft-status]

  train:
    <<: *node
    profiles: [job]
    restart: "no"
    healthcheck: { disable: true }
    volumes: ["./tls:/tls:ro", "./runs:/runs"]
    command: [train, weave, --controller=mpc-stmappo, --episodes=200, --out=/runs/weave, "--bind=auto:7355", "--join=learner:7355", --tls=/tls]
