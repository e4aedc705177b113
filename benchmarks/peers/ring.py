"""The ring ansatz, for peers to build in their own terms."""


def ring_rotations(qubits: int, layers: int) -> list[tuple[str, tuple[int, ...]]]:
    """Each rotation's axis and operands, in the order of the parameters."""
    rotations: list[tuple[str, tuple[int, ...]]] = [("Z", (q,)) for q in range(qubits)]
    for layer in range(1, layers):
        ring = [((layer + 1) // 2 - 1 + i) % qubits for i in range(qubits // 2 * 2)]
        pairs = list(zip(ring[::2], ring[1::2], strict=True))
        operands = pairs if layer % 2 else [(q,) for q in sorted(ring)]
        rotations += [("ZXY"[layer % 3], each) for each in operands]
    return rotations
