# From the project's root: docker compose -f deploy/compose.yaml up --build --exit-code-from coordinator
# The containers share the registry, which holds the family's secret and certificate. No port is published.
x-qorral: &qorral
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  volumes:
    - registry:/home/qorral/.qorral

services:
  vqpu:
    <<: *qorral
    command: [node, --family, demo, --interface, auto]
    deploy:
      replicas: 3
  coordinator:
    <<: *qorral
    command:
      [solve, /opt/qorral/examples/graph20.mc, --shots, "1000", --family, demo, --wait-for, "3"]
    depends_on:
      - vqpu

volumes:
  registry:
