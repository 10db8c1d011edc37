"""Small files whose right network is known. Each is one that a sensible person reads in one way only.

python -m tests.releases.generated_files                     records how the releases read them
python -m tests.releases.generated_files --today SEED COUNT  compares this tree with the releases
"""

import random
from itertools import combinations, pairwise

from tests.releases.readings import Case, main

POOLS = {
    "letters": "a,b,c,d,e,f,g,h",
    "capitals": "A,B,C,D,E,F,G,H",
    "from 0": "0,1,2,3,4,5,6,7",
    "from 1": "1,2,3,4,5,6,7,8",
    "years": "1998,1999,2001,2004,2010,2015,2020,2024",
    "people": "Ann,Bob,Cy,Dee,Eve,Hal,Ivy,Joe",
    "surnames": "O'Neil,D'Arcy,Smith,Jones,Lloyd-Webber,McCoy,Lee,Patel",
    "accents": "Zoë,José,Müller,François,Søren,Łukasz,Inès,Björn",
    "genes": "IL-2,p53,NF-kB,TNF-a,MDM2,EGFR,Bcl-2,STAT3",
    "cities": "New York,Paris,San Jose,Rome,Los Angeles,St. Louis,Oslo,Rio de Janeiro",
    "firms": "AT&T,Ben & Jerry,R&D,Johnson & Johnson,Yahoo!,Verizon,Tesco,Spar",
    "short firms": "AT&T,P&G,H&M,Yahoo!,Verizon,Sprint,IBM,3M",
    "languages": "C++,C,Java,Python,Go,Objective-C,Rust,Node.js",
    "mail": ",".join(f"{user}@ex.org" for user in ["a", "b", "c", "ann", "bob", "j.doe", "hal", "info"]),
    "urls": ",".join(f"https://ex.org/{page}" for page in ["", "a", "b", "c.html", "a/b", "x-y", "faq", "2"]),
    "addresses": ",".join(f"10.0.{i // 4}.{i + 1}" for i in range(8)),
    "terms": ",".join(f"GO:000{i + 1}" for i in range(8)),
    "dates": ",".join(f"2024-0{i + 1}-15" for i in range(8)),
    "words": "from,to,import,print,the,graph,class,cat",
}
USUAL = [
    "source,target",
    "Source,Target",
    "from,to",
    "From,To",
    "node1,node2",
    "Gene A,Gene B",
    "#node1,node2",
]
UNUSUAL = ["Name,Friend", "student,advisor", "Von,Nach", "sender,recipient"]
EXTRAS = {
    "weight": ["0.5", "1.5", "2.25", "0.1"],
    "count": ["1", "2", "3", "12"],
    "kind": ["friend", "work", "family"],
    "field": ["physics", "biology", "history"],
    "label": ["met at school", "old friends", "same team"],
    "date": ["2020-01-05", "2021-11-30", "2023-06-17"],
}
ENDINGS = {",": [".csv", ".txt"], ", ": [".csv", ".txt"], ";": [".csv"], "\t": [".tsv", ".txt", ".edges"]}
ENDINGS |= {" ": [".txt", ".edges"], "|": [".txt", ".csv"]}
TITLES = ["The network that we drew in class", "Table 1: Links found in the survey"]
COMMENTS = ["# my network", "# exported on 2024-03-01", "# one per line, checked twice"]
VARIABLES = ["a b c d e", "A B C D E", "x1 x2 x3 x4 x5", "EGF Ras Sos Gap Raf", "p53 Mdm2 ATM Cyc_D E2F"]


def graph(ending, text, edges, directed=False, alone=()):
    arcs = {*edges} if directed else {*edges, *((v, u) for u, v in edges)}
    return Case("network" + ending, text, {name for edge in edges for name in edge} | {*alone}, arcs, None)


def rules(ending, text, functions, inputs=()):
    functions = functions | {name: name for name in inputs}
    return Case("network" + ending, text, set(functions), None, functions)


def sample(text, edges, directed=False, ending=".csv"):
    return graph(ending, text, [tuple(edge.split(">")) for edge in edges.split(",")], directed)


SAMPLES = [
    sample("AT&T,Verizon\nVerizon,Sprint\nSprint,AT&T\n", "AT&T>Verizon,Verizon>Sprint,Sprint>AT&T"),
    sample('"Tesco" -> "Ben & Jerry"\n"Tesco" -> "Spar"\n', "Tesco>Ben & Jerry,Tesco>Spar", True, ".txt"),
    sample("node1,node2,kind\nHal,Ann,friend\nHal,Ann,work\n", "Hal>Ann"),
    sample("Bob;Ann;friend\n", "Bob>Ann"),
    sample("a@ex.org,b@ex.org\n", "a@ex.org>b@ex.org"),
    sample("4 -> 3\n3 -> 2\n2 -> 1\n1 -> 4\n", "4>3,3>2,2>1,1>4", True, ".txt"),
    rules(
        ".bnet",
        "EGF, (EGF)\nRas, (Sos & !Gap)\nSos, (Ras)\n",
        {"EGF": "EGF", "Ras": "Sos and not Gap", "Sos": "Ras"},
        ["Gap"],
    ),
    rules(".txt", "x1* = x2\nx2* = (!x2-!x1)\n", {"x1": "x2", "x2": "((not x2) - (not x1)) % 2"}),
]


def draw_graph(rng, fewest=2, banned=""):
    """Names with none of the `banned` signs, and edges that reach them all."""
    pool = rng.choice([pool for pool in POOLS.values() if not set(banned) & set(pool)]).split(",")
    n = rng.randint(fewest, 8)
    names = pool[:n] if rng.random() < 0.5 else rng.sample(pool, n)
    path = list(pairwise(names))
    shapes = [
        path,
        [*path, (names[-1], names[0])],
        list(combinations(names[:4], 2)),
        [(names[0], name) for name in names[1:]],
        [(name, names[0]) for name in names[1:]],
        [(rng.choice(names[:i]), names[i]) for i in range(1, n)],
        [(u, v) for u in names[: min(2, n - 1)] for v in names[min(2, n - 1) : 6]],
        path[::2],
        path[:2] + path[3:],
    ]
    edges = rng.choice(shapes)
    if rng.random() < 0.15:
        edges.append(rng.choice(edges))
    if rng.random() < 0.3:
        rng.shuffle(edges)
    return [name for name in names if any(name in edge for edge in edges)], edges


def join(rng, rows, separator):
    """Lines with quotes on all cells, on those with a space, or only where they are needed."""
    quotes = rng.choice(["none", "none", "none", "minimal", "all"])
    spaces = quotes == "minimal" or separator == " "
    return [
        separator.join(f'"{cell}"' if quotes == "all" or (spaces and " " in cell) else cell for cell in row)
        for row in rows
    ]


def dress(rng, lines, titles=True):
    """The text, now and then with a title, a comment, an empty line or Windows' line ends."""
    if rng.random() < 0.1:
        lines.insert(rng.randint(1, len(lines)), "")
    if rng.random() < 0.2:
        lines = [rng.choice(COMMENTS + TITLES * titles), *[""] * rng.randint(0, 1), *lines]
    end = "\r\n" if rng.random() < 0.1 else "\n"
    return end.join(lines) + end * (rng.random() < 0.85)


def headed_rows(rng, edges, extras, separator):
    """A header and its rows, and whether they say that the graph is directed."""
    ends = rng.choice(USUAL + UNUSUAL)
    rows = [ends.split(",") + extras] + [[*e, *(rng.choice(EXTRAS[x]) for x in extras)] for e in edges]
    twist = rng.choice(["later", "pandas", "R", "Gephi", *[""] * 6]) if ends in USUAL[:5] else ""
    kind = rng.choice(["Directed", "Undirected"])
    if twist == "later":
        rows = [["id", *rows[0][2:], *rows[0][:2]]] + [
            [f"e{i}", *row[2:], *row[:2]] for i, row in enumerate(rows[1:])
        ]
    if twist in ("pandas", "R"):
        corner = [] if separator == " " or (twist == "R" and separator == "\t") else [""]
        rows = [corner + rows[0]] + [[str(i), *row] for i, row in enumerate(rows[1:], twist == "R")]
    if twist == "Gephi":
        rows = [["Source", "Target", "Type", *extras]] + [[*row[:2], kind, *row[2:]] for row in rows[1:]]
    return rows, twist == "Gephi" and kind == "Directed"


def edge_list(rng):
    names, edges = draw_graph(rng)
    separator = rng.choice([",", ",", ",", ", ", ";", "\t", "\t", " ", " ", "|"])
    extras = rng.sample(list(EXTRAS), rng.choice([0, 0, 0, 1, 1, 2]))
    numbers = names[0].isdigit()
    if rng.random() < 0.5 or {"from", "to"} & {*edges[0]} or {*names} == {"0", "1"}:
        rows, directed = headed_rows(rng, edges, extras, separator)
        return graph(rng.choice(ENDINGS[separator]), dress(rng, join(rng, rows, separator)), edges, directed)
    # With no header, a further cell must not look like a further neighbour.
    extras = [x for x in extras if x == "weight" or not (numbers if x == "count" else separator == " ")]
    lines = join(rng, [[*edge, *(rng.choice(EXTRAS[x]) for x in extras)] for edge in edges], separator)
    if not numbers and rng.random() < 0.1:
        lines.insert(0, f"{len(names)}{separator}{len(edges)}")
    return graph(rng.choice(ENDINGS[separator]), dress(rng, lines), edges)


def arrows(rng):
    _, edges = draw_graph(rng)
    arrow = rng.choice([" -> ", " -> ", "->", " -- ", " → "])
    return graph(rng.choice([".txt", ".edges"]), dress(rng, join(rng, edges, arrow)), edges, arrow != " -- ")


def neighbours(edges):
    return {u: list(dict.fromkeys(w for v, w in edges if v == u)) for u, _ in edges}


def sif(rng):
    separator = rng.choice(" \t")
    _, edges = draw_graph(rng, banned=separator)
    kinds = rng.choice([["pp"], ["pp", "pd"], ["activates", "inhibits"]])
    rows = neighbours(edges).items() if rng.random() < 0.3 else [(u, [v]) for u, v in edges]
    return graph(".sif", "".join(separator.join([u, rng.choice(kinds), *vs]) + "\n" for u, vs in rows), edges)


def adjacency_list(rng):
    after, between, banned = rng.choice(
        [(" ", " ", " "), (": ", ", ", ":"), (": ", " ", ": "), (" -> ", ", ", "")]
    )
    _, edges = draw_graph(rng, 3, banned)
    lines = [u + after + between.join(vs) for u, vs in neighbours(edges).items()]
    ending = ".adjlist" if after == " " else rng.choice([".adjlist", ".txt"])
    return graph(ending, dress(rng, lines, titles=False), edges, after == " -> ")


def matrix(rng):
    names, edges = draw_graph(rng, 4)
    directed, separator = rng.random() < 0.4, rng.choice(",,;\t ")
    arcs = graph("", "", edges, directed).arcs
    rows = [[str(int((u, v) in arcs)) for v in names] for u in names]
    where = rng.choice(["nowhere", "both"] if names[0].isdigit() else ["nowhere", "both", "above", "beside"])
    if where in ("beside", "both"):
        rows = [[name, *row] for name, row in zip(names, rows, strict=True)]
    if where in ("above", "both"):
        rows.insert(0, [""] * (where == "both") + names)
    if where == "nowhere":
        edges = [(f"x{names.index(u) + 1}", f"x{names.index(v) + 1}") for u, v in edges]
    return graph(rng.choice(ENDINGS[separator][:1]), dress(rng, join(rng, rows, separator)), edges, directed)


def python_list(rng):
    names, edges = draw_graph(rng)
    row, cell = rng.choice([tuple, tuple, list]), int if names[0].isdigit() else str
    row = tuple if cell is int and len(edges) == 2 else row  # two lists of two numbers could be a matrix
    return graph(".txt", f"{[row(map(cell, edge)) for edge in edges]}\n", edges)


def expression(rng, names, signs, depth):
    """Its text, its Python and the names that it reads. `signs` maps Python's operators to the file's."""
    if depth == 0:
        name, negated = rng.choice(names), rng.random() < 0.4
        return (signs["not"] + name, f"(not {name})", [name]) if negated else (name, name, [name])
    operator = rng.choice([sign for sign in signs if sign != "not"])
    sides = [expression(rng, names, signs, rng.randint(0, depth - 1)) for _ in range(2)]
    texts = [f"({text})" if len(read) > 1 else text for text, _, read in sides]
    python = f"(({sides[0][1]} {operator} {sides[1][1]}) % 2)"
    return signs[operator].join(texts), python, sides[0][2] + sides[1][2]


def rule_file(rng):
    names = rng.choice(VARIABLES).split()[: rng.randint(2, 5)]
    targets = names[: rng.randint(1, len(names))] if rng.random() < 0.3 else names
    forms = [(".bnet", ", "), (".bnet", ", "), (".bnet", ","), (".csv", ","), (".csv", ";"), (".tsv", "\t")]
    ending, sign = rng.choice(forms + [(".txt", sign) for sign in (" = ", " = ", " <- ", "* = ", " *= ")])
    spellings = [("!", " & ", " | "), ("!", " & ", " | "), ("!", "&", "|"), ("not ", " and ", " or ")]
    signs = dict(zip(["not", "and", "or"], rng.choice(spellings), strict=True))
    if ending == ".txt" and targets == names and signs["not"] == "!" and rng.random() < 0.4:
        signs["-"] = rng.choice(["-", " - "]) if names[0] == "x1" else " - "
    headers = {".bnet": ["targets,factors"], ".txt": [""]}.get(ending, ["targets,factors", "Gene,Rule"])
    header, brackets = rng.choice([*headers, ""]), rng.random() < 0.25
    lines, functions, read = [header.replace(",", sign)] if header else [], {}, []
    for target in targets:
        # Unless the ending or a header says that these are rules, the first one has an operator.
        plain = bool(lines) or ending == ".bnet"
        text, python, inputs = expression(rng, names, signs, rng.randint(0 if plain else 1, 2))
        if functions and rng.random() < 0.1:
            text = python = rng.choice("01")
            inputs = []
        lines.append(target + sign + (f"({text})" if brackets else text))
        functions[target] = python
        read += inputs
    return rules(ending, dress(rng, lines, titles=False), functions, [x for x in read if x not in targets])


def cases(seed, count):
    """`count` files: the fixed samples, and then drawn ones."""
    rng = random.Random(seed)
    kinds = [edge_list] * 10 + [rule_file] * 4 + [arrows, arrows, matrix, sif, adjacency_list, python_list]
    yield from SAMPLES[:count]
    for _ in range(count - len(SAMPLES)):
        yield rng.choice(kinds)(rng)


if __name__ == "__main__":
    main(cases, __doc__)
