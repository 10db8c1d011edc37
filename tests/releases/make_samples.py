"""Save the samples of a new release: `python make_samples.py FOLDER`, with the folder named for its commit.

Beside the files and links it records what each one ran, so that later releases are held to it.
"""

import json
import sys
from pathlib import Path

import networkx as nx

import ctwidgets as ct
from ctwidgets.model.link import to_query

NAMED = {"Erk": "Mek | Erk & Raf", "NF-kB": '!Raf ^ "NF-kB"', "Mek": "maj(Erk, Mek, Raf)", "Raf": "!Erk"}
TREE = ct.CliqueTree([0, 1, 2, 0, 8])
NETWORKS = {
    "tree": TREE,
    "wide-tree": ct.clique_tree(19, k=3, m=2, shape="balanced"),
    "ring": ct.sum_network(nx.cycle_graph("abcde"), 3),
    "digraph": ct.sum_network(nx.DiGraph([(0, 1), (1, 2), (2, 0), (0, 3)])),
    "rules": ct.rule_network(NAMED),
    "ternary-rules": ct.rule_network(["x2 + 2 * x3", "!x1 & x3", "sumgt(x1, x2, 2) - x3"], 3),
    "clock": ct.synchroniser(ct.clique_tree(7, k=3), order=[0, 2, 1], followers=2),
    "binary-clock": ct.synchroniser(TREE, followers=1),
    "blocks": ct.sequential(ct.clique_tree(5), [[3, 4], [0], [1, 2]]),
    "projection": ct.project(ct.rule_network(["x1 + x2 + x3 + x4 + x5"] * 5, 4), 2),
    "gkl": ct.cellular_automaton(11, "gkl"),
    "ternary-ring": ct.cellular_automaton(6, 7_110_222_193_934, k=3),
    "ring-in-blocks": ct.sequential(ct.cellular_automaton(7, 150), [[1, 3, 5], [0, 2, 4, 6]]),
}
SETTINGS = {
    "default": {},
    "sliders": {"n": 31, "k": 3, "m": 2, "shape": "random", "seed": 5, "t": 2, "selected": 7},
    "nearest": {
        "requested_n": 20,
        "k": 4,
        "start": "single",
        "palette": "viridis",
        "speed": 2.5,
        "loop": True,
    },
    "followers": {"n": 9, "k": 3, "problem": "synchronisation", "start": "equal", "faults": [(2, 8, 1)]},
    "edited": {
        "n": 6,
        "problem": "synchronisation",
        "edits": [("clique", 1, 4), ("edge", 0, 6)],
        "schedule": [[9, 0], [4]],
        "initial": "0110100011",
        "faults": [(1, 5, 1), (3, 9, 0)],
    },
    "sequential": {"n": 7, "schedule": "sequential", "seed": 2},
    "rules-plus-one": {"network": NETWORKS["rules"], "problem": "synchronisation"},
    "density": {"network": NETWORKS["gkl"], "problem": "density", "faults": [(2, 4, 1)]},
    "tree-on-density": {"n": 7, "problem": "density"},
    "blinking-ring": {"network": ct.cellular_automaton(9, "sync"), "problem": "synchronisation"},
    "ring-plus-one": {"network": ct.cellular_automaton(9, 110), "problem": "synchronisation"},
    "tree-over-3": {"network": TREE, "k": 3},
    **{name: {"network": net, "seed": 1} for name, net in NETWORKS.items()},
}
MODELS = ("rules", "ternary-rules", "binary-clock", "gkl")  # as SBML the others are long


def digits(rows):
    return ["".join(f"{value:x}" for value in row) for row in rows.tolist()]


def main(folder):
    expected = {"simulations": {}, "networks": {}}
    for name, settings in SETTINGS.items():
        sim = ct.Simulation(**settings)
        sim.save(folder / f"{name}.json")
        kept = ["n", "k", "problem", "seed", "start", "edits", "schedule", "faults", "convergence_time"]
        kept += ["t", "selected", "palette", "speed", "loop"]
        expected["simulations"][name] = {
            "link": to_query(sim.state),
            "names": sim.network.names[:12],
            "rows": len(sim.history),
            "history": digits(sim.history[:8]),
            "attributes": {attribute: getattr(sim, attribute) for attribute in kept},
        }
    for name, net in NETWORKS.items():
        for ending in [".graphml", ".sbml", *[".bnet", ".aeon"] * (net.k == 2)]:
            if ending in (".sbml", ".aeon") and name not in MODELS:
                continue
            ct.write_network(net, folder / f"{name}{ending}")
            runs = [digits(ct.Simulation(network=net, seed=seed).history[:3]) for seed in range(6)]
            expected["networks"][f"{name}{ending}"] = {"k": net.k, "names": net.names, "runs": runs}
    ct.Simulation(network=NETWORKS["rules"], initial="0110").save(folder / "run.csv")
    groups = [
        f' "{group}": {{\n' + ",\n".join(f'  "{name}": {json.dumps(x)}' for name, x in items.items()) + "\n }"
        for group, items in expected.items()
    ]
    (folder / "expected.json").write_text("{\n" + ",\n".join(groups) + "\n}\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
