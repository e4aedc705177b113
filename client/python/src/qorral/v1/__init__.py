"""The protocol's messages, generated from vqpu.proto by `generate`."""
