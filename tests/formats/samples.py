"""A valid file of any size in each format that is read. None is written by the package itself."""

import io
import json
import random

import networkx as nx
import openpyxl


def graph_of(n):
    """About three edges to a node."""
    return nx.relabel_nodes(nx.connected_watts_strogatz_graph(n, 6, 0.3, seed=0), lambda v: f"g{v}")


def dense_graph_of(n):
    """For the formats that take a place for every pair, so that n still counts the size of the file."""
    return graph_of(max(7, round((40 * n) ** 0.5)))


def inputs_of(n):
    """Each automaton's name, and the three that it reads."""
    choose = random.Random(0)
    return [(f"g{v}", *(f"g{u}" for u in choose.sample(range(n), 3))) for v in range(n)]


def text(lines):
    return "\n".join([*lines, ""]).encode()


def rules(form, *head):
    return lambda n: text([*head, *(form.format(*names) for names in inputs_of(n))])


def edges(form, head=(), foot=()):
    return lambda n: text([*head, *(form.format(*edge) for edge in graph_of(n).edges), *foot])


def by_networkx(generate):
    return lambda n: text(generate(graph_of(n)))


def matrix(n):
    graph = dense_graph_of(n)
    rows = (",".join([u, *(str(int(v in graph[u])) for v in graph)]) for u in graph)
    return text([",".join(["", *graph]), *rows])


def excel(n):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("source", "target"), *graph_of(n).edges]:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def node_link(n):
    graph = graph_of(n)
    links = [{"source": u, "target": v} for u, v in graph.edges]
    return json.dumps({"directed": False, "nodes": [{"id": v} for v in graph], "links": links}).encode()


def sbml(n):
    def equals(name, level):
        return f'<apply><eq/><ci>{name}</ci><cn type="integer">{level}</cn></apply>'

    def transition(name, a, b, c):
        reads = "".join(f'<q:input q:qualitativeSpecies="{u}" q:transitionEffect="none"/>' for u in (a, b, c))
        condition = f"<apply><or/>{equals(a, 1)}<apply><and/>{equals(b, 0)}{equals(c, 1)}</apply></apply>"
        return f"""<q:transition><q:listOfInputs>{reads}</q:listOfInputs><q:listOfOutputs>
<q:output q:qualitativeSpecies="{name}" q:transitionEffect="assignmentLevel"/></q:listOfOutputs>
<q:listOfFunctionTerms><q:defaultTerm q:resultLevel="0"/><q:functionTerm q:resultLevel="1">
<math xmlns="http://www.w3.org/1998/Math/MathML">{condition}</math>
</q:functionTerm></q:listOfFunctionTerms></q:transition>"""

    species = '<q:qualitativeSpecies q:id="g{}" q:compartment="c" q:constant="false" q:maxLevel="1"/>'
    return text(
        [
            '<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"',
            ' xmlns:q="http://www.sbml.org/sbml/level3/version1/qual/version1" q:required="true">',
            "<model><q:listOfQualitativeSpecies>",
            *map(species.format, range(n)),
            "</q:listOfQualitativeSpecies><q:listOfTransitions>",
            *(transition(*names) for names in inputs_of(n)),
            "</q:listOfTransitions></model></sbml>",
        ]
    )


# The format's name, a name for its file, and how to make one from a size of 7 or more.
SAMPLES = {
    ".bnet": ("net.bnet", rules("{}, {} | !{} & {}", "targets, factors")),
    "BooleanNet": ("net.txt", rules("{}* = {} or not {} and {}", "g0 = g1 = True")),
    "BoolODE": ("net.txt", rules("{}\t{} or ( not {} and {} )", "Gene\tRule")),
    "AEON": ("net.aeon", rules("{1} -> {0}\n{2} -| {0}\n{3} -> {0}\n${0}: {1} | !{2} & {3}")),
    "SBML-qual": ("net.sbml", sbml),
    "edge list": ("net.csv", edges("{},{},0.5", ["source,target,weight"])),
    "adjacency list": ("net.adjlist", by_networkx(nx.generate_adjlist)),
    "adjacency matrix": ("net.csv", matrix),
    "SIF": ("net.sif", edges("{}\tpp\t{}")),
    "Excel": ("net.xlsx", excel),
    "GraphML": ("net.graphml", by_networkx(nx.generate_graphml)),
    "GML": ("net.gml", by_networkx(nx.generate_gml)),
    "GEXF": ("net.gexf", by_networkx(nx.generate_gexf)),
    "Pajek": ("net.net", by_networkx(nx.generate_pajek)),
    "DOT": ("net.dot", edges('  {} -- "{}" [color=red];', ["graph G {"], ["}"])),
    "node-link JSON": ("net.json", node_link),
    "graph6": ("net.g6", lambda n: nx.to_graph6_bytes(dense_graph_of(n))),
    "sparse6": ("net.s6", lambda n: nx.to_sparse6_bytes(graph_of(n))),
}
