"""Writes the example instances beside this script. Every run gives the same files."""

import itertools
import random
from pathlib import Path

NAMES = [
    "Alder",
    "Birch",
    "Cedar",
    "Elm",
    "Fir",
    "Hazel",
    "Larch",
    "Maple",
    "Oak",
    "Pine",
    "Rowan",
    "Willow",
]


def whole(rng: random.Random, least: int, most: int) -> int:
    """A uniform integer. Only random() is promised to repeat across Python versions."""
    return least + int(rng.random() * (most - least + 1))


def random_pairs(rng: random.Random, nodes: int, density: float) -> list[tuple[int, int]]:
    """A ring, which keeps the graph connected, and each other pair by chance."""
    return [
        (u, v)
        for u, v in itertools.combinations(range(nodes), 2)
        if v - u in (1, nodes - 1) or rng.random() < density
    ]


def graph(nodes: int, density: float, seed: int) -> list[str]:
    """An unweighted graph in the Gset format."""
    pairs = random_pairs(random.Random(seed), nodes, density)
    return [f"{nodes} {len(pairs)}", *(f"{u + 1} {v + 1} 1" for u, v in pairs)]


def weighted_table(seed: int) -> list[str]:
    """An edge list with named nodes and decimal weights."""
    rng = random.Random(seed)
    rows = [
        f"{NAMES[u]},{NAMES[v]},{whole(rng, 1, 50) / 10}"
        for u, v in random_pairs(rng, len(NAMES), 0.3)
    ]
    return ["source,target,weight", *rows]


def items(count: int, capacity: int, seed: int) -> list[str]:
    """A bin packing instance in the BPPLIB format."""
    rng = random.Random(seed)
    sizes = [whole(rng, 2, 2 * capacity // 3) for _ in range(count)]
    return [str(number) for number in (count, capacity, *sizes)]


def cities(count: int, seed: int) -> list[str]:
    """Cities in a square, in the TSPLIB format."""
    rng = random.Random(seed)
    return [
        f"NAME: cities{count}",
        "TYPE: TSP",
        f"DIMENSION: {count}",
        "EDGE_WEIGHT_TYPE: EUC_2D",
        "NODE_COORD_SECTION",
        *(f"{i + 1} {whole(rng, 0, 100)} {whole(rng, 0, 100)}" for i in range(count)),
        "EOF",
    ]


def main() -> None:
    """Writes every example."""
    examples = {
        "graph20.mc": graph(nodes=20, density=0.25, seed=1),
        "graph100.mc": graph(nodes=100, density=0.08, seed=2),
        "weighted.csv": weighted_table(seed=3),
        "items6.bpp": items(count=6, capacity=12, seed=4),
        "cities6.tsp": cities(count=6, seed=5),
    }
    for name, lines in examples.items():
        text = "".join(f"{line}\n" for line in lines)
        Path(__file__).with_name(name).write_bytes(text.encode())


if __name__ == "__main__":
    main()
