"""Graph files with a syntax of their own, each against its specification."""

import json
import tracemalloc
from pathlib import Path

import pytest

import ctwidgets as ct
from ctwidgets.formats.format import Source
from ctwidgets.formats.graph_files.dot import DOT
from ctwidgets.formats.graph_files.node_link import NODE_LINK
from ctwidgets.formats.networks import parse_network

EXPORTS = Path(__file__).with_name("exports")
KEYS = ["graphml", "gml", "gexf", "pajek", "dot", "json", "graph6"]
NODES = '<node id="a"/><node id="b"/><node id="c"/>'
PAJEK = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n'
GML_NODES = 'node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]\n'


def read(text, name="net.txt", **options):
    return parse_network(text.encode(), name, **options)


def picture(net):
    """The names, and then the edges: "a b c: a-b c>b"."""
    arcs = {(u, v) for u, v in net.arcs().tolist() if u != v}
    edges = []
    for u, v in sorted(arcs):
        if (v, u) not in arcs:
            edges.append(f"{net.names[u]}>{net.names[v]}")
        elif u < v:
            edges.append(f"{net.names[u]}-{net.names[v]}")
    return f"{' '.join(net.names)}: {' '.join(edges)}".strip()


def graphml(body, default="undirected", keys=""):
    return f'<graphml>{keys}<graph edgedefault="{default}">{body}</graph></graphml>'


def gexf(edges, nodes=NODES, default="undirected"):
    body = f"<nodes>{nodes}</nodes><edges>{edges}</edges>"
    return f'<gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="{default}">{body}</graph></gexf>'


def edge(ends, more=""):
    return f'<edge source="{ends[0]}" target="{ends[1]}" {more}/>'


def node_link(nodes, ends, **more):
    return json.dumps({"nodes": nodes, "links": [{"source": u, "target": v} for u, v in ends], **more})


def cytoscape(*items):
    return [{"data": item} for item in items]


def yed_node(node, label):
    shape = f'<y:ShapeNode xmlns:y="http://www.yworks.com/xml/graphml"><y:NodeLabel>{label}</y:NodeLabel>'
    return f'<node id="{node}"><data key="d">{shape}</y:ShapeNode></data></node>'


def yed_edge(ends, source, target):
    line = f'<Arc><Arrows source="{source}" target="{target}"/></Arc>'
    return f'<edge source="{ends[0]}" target="{ends[1]}"><data key="e">{line}</data></edge>'


YED_EDGES = (
    yed_edge("ab", "none", "t_shape") + yed_edge("bc", "delta", "none") + yed_edge("ac", "delta", "delta")
)
GML_EDGES = (
    'edge [ source 1 target 2 graphics [ ] ] edge [ source 2 target 3 graphics [ targetArrow "delta" ] ]'
)
MIXED = [{"source": "a", "target": "b", "undirected": True}, {"source": "b", "target": "c"}]
NESTED = f'<node id="g"><graph edgedefault="directed">{NODES}{edge("ba")}</graph></node>'
LABEL_KEY = '<key id="d" for="node" attr.name="label"><default>z</default></key>'
YED_KEY = '<key id="d" for="node" yfiles.type="nodegraphics"/>'
WEIGHT_KEY = '<key id="w" for="edge" attr.name="weight"><default>2</default></key>'
PREFIXED = graphml(NODES + edge("ab")).replace("<", "<g:").replace("<g:/", "</g:")

# The file, the network, and words that its reader has to be told.
READINGS = [
    ((EXPORTS / "yed-triangle.graphml").read_text(encoding="utf-8"), "a b c: a-b a-c b-c", "no arrowhead"),
    ((EXPORTS / "neo4j.graphml").read_text(encoding="utf-8"), "n1 n2: n1>n2", "the nodes’ labels"),
    ((EXPORTS / "graphology.json").read_text(encoding="utf-8"), "a b c: a>b b>c", "2 arcs"),
    (graphml(NODES + YED_EDGES, "directed"), "a b c: a>b a-c c>b", "arrowhead at its source"),
    (f'Creator "yFiles" graph [ directed 1 {GML_NODES} {GML_EDGES} ]', "a b c: a-b b>c", "no arrowhead"),
    (f"graph [ directed 1 {GML_NODES} {GML_EDGES} ]", "a b c: a>b b>c", "GML"),
    (json.dumps({"options": {"type": "mixed"}, "nodes": [*"abc"], "edges": MIXED}), "a b c: a-b b>c", "JSON"),
    (graphml(NESTED + edge("bc")), "a b c: b>a b-c", "no automaton: g"),
    (graphml(NESTED + edge("gc")), "g a b c: g-c b>a", "beside its nested nodes: g"),
    (
        graphml(edge("ab", 'directed="true"') + edge("cb", 'directed="1"') + NODES),
        "a b c: a>b c>b",
        "GraphML",
    ),
    (graphml(NODES + edge("ab", 'directed="0"') + edge("cb"), "directed"), "a b c: a-b c>b", "3 arcs"),
    (graphml(NODES + edge("ab", 'directed="false"'), "directed"), "a b c: a-b", "1 undirected edge"),
    (graphml('<node id="0"><data key="d">a</data></node><node id="1"/>', keys=LABEL_KEY), "a z:", "GraphML"),
    (graphml(NODES, keys=LABEL_KEY), "a b c:", "labels are not used"),
    (graphml(NODES + edge("ab"), keys=WEIGHT_KEY), "a b c: a-b", "the edges’ weight"),
    (
        graphml(yed_node(0, "a") + yed_node(1, "b\nc") + edge("01"), keys=YED_KEY),
        "a b c: a-b c",
        "2 automata",
    ),
    (graphml(NODES + edge("ab") + edge("ba") + edge("cc")), "a b c: a-b", "1 repeated edge. Skipped 1 loop"),
    (graphml(NODES + f"<edges>{edge('ab')}</edges>"), "a b c:", "<edges> in <graph>"),
    (graphml(NODES + NODES), "a b c:", "declared twice"),
    (PREFIXED.replace("<g:graphml", '<g:graphml xmlns:g="urn:g"'), "a b c: a-b", "GraphML"),
    (f"<graphml><graph>{NODES}{edge('ab')}</graph></graphml>", "a b c: a-b", "no “edgedefault”"),
    (gexf(edge("ab", 'type="directed"') + edge("bc")), "a b c: a>b b-c", "GEXF"),
    (gexf(edge("ab", 'type="mutual"') + edge("cb"), default="directed"), "a b c: a-b c>b", "GEXF"),
    (gexf(edge("ab"), f'<node id="g"><nodes>{NODES}</nodes></node>'), "a b c: a-b", "no automaton: g"),
    (gexf("", '<node id="g"/><node id="a" pid="g"/>'), "a:", "no automaton: g"),
    (gexf(edge("ab", 'start="1" weight="2"')), "a b c: a-b", "Time spells .* weight"),
    (f"graph [ {GML_NODES} edge [ source 2 target 1 directed 1 w 1e-5 ] ]", "a b c: b>a", "edges’ w"),
    (f'graph [ directed "0" {GML_NODES} edge [ source 2 target 1 ] ]', "a b c: a-b", "GML"),
    ('Creator "me" graph [ node [ id 0 label "a key 1 &#233;" ] ]', "a key 1 é:", "GML"),
    (f"graph [ node [ id 0 isGroup 1 ] {GML_NODES} ]", "a b c:", "no automaton: 0"),
    ("% why\n*Network n\n*vertices 3\n*edges\n1\t2 0.5", "1 2 3: 1-2", "weights"),
    ('*Vertices 3\n3 "x y" 0.1 0.2\n1 a\n*Arcs\n3 1', "a 2 x y: x y>a", "positions"),
    ("*Vertices 1\n1 New York", "New:", "ends at the first space"),
    (PAJEK + "*Arcs\n2 1\n*Edges\n2 3", "a b c: b>a b-c", "Pajek"),
    (PAJEK + "*Arcslist\n1 2 3\n2\n*Edgeslist\n3 2", "a b c: a>b a>c b-c", "Pajek"),
    (PAJEK + "*Matrix\n0 1 0\n1 0 0\n0 -2.5 0.0", "a b c: a-b c>b", "weights"),
    (PAJEK + '*Arcs :1 "likes"\n"a" c\n2: 2 3', "a b c: a>c b>c", "relations"),
    (PAJEK + "*Edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2", "a b c: a-b", "partition"),
    ("*Vertices 3 1\n*Matrix\n0 1", "1 2 3: 1-3", "Pajek"),
    ("/* x */ STRICT Graph { a--b--c // d\n# e\n f }", "a b c f: a-b b-c", "DOT"),
    ("digraph\n{\ngraph [rankdir=LR]\na -> {b c} }", "a b c: a>b a>c", "rankdir"),
    ("digraph { {a -> b} -> subgraph s {c {d}} }", "a b c d: a>b a>c a>d b>c b>d", "DOT"),
    ("digraph { subgraph s {a} b -> subgraph s {c} }", "a b c: b>a b>c", "DOT"),
    ("digraph { a, b -> c }", "a b c: a>c b>c", "DOT"),
    ('graph { "x\\"" + "y" -- "no\\\nde":p:n; -1.5 }', 'x"y node -1.5: x"y-node', "ports"),
    ("digraph { a -> b [dir=back]; b -> c [x=1][dir=both] }", "a b c: b>a b-c", "dir=back"),
    ("digraph { { edge [dir=none] a -> b } b -> c }", "a b c: a-b b>c", "dir=none"),
    ("graph { a -- b [dir=forward style=invis] }", "a b: a>b", "style=invis"),
    ('graph { 0 [label=a]; 1 [label="b\\nc"]; d [label="\\N"]; 0 -- d }', "a b c d: a-d", "3 automata"),
    ("graph { a [label=<<b>x -- y</b>>] }", "a:", "nodes’ label"),
    (node_link([{"name": "a"}, {"name": "b"}], [(1, 0)], directed=True), "a b: b>a", "node-link JSON"),
    (node_link([{"name": "a"}, {"name": "b"}], ["ab"]), "a b: a-b", "no “directed”"),
    (node_link([{"id": "a"}, {"id": "b"}], [(0, 1)]), "a b: a-b", "JSON"),
    (node_link([{}, {}, {}], [(0, 2)]), "0 1 2: 0-2", "JSON"),
    (node_link([{"id": 2}, {"id": 1}, {"id": 0}], [(0, 1)]), "2 1 0: 1-0", "could also be places"),
    (node_link([{"id": 1}, {"id": 2}], [(0, 1)]), "1 2: 1-2", "read as places"),
    (node_link([{"id": [0, 0]}, {"id": [0, 1]}], [([0, 0], [0, 1])]), "(0, 0) (0, 1): (0, 0)-(0, 1)", "JSON"),
    ('{"nodes": ["a", "b"], "edges": [["a", "b"]], "graph": {"k": 3}}', "a b: a-b", "k = 3"),
    (
        json.dumps({"elements": cytoscape({"id": "g"}, {"id": "a", "parent": "g"}, {"id": "b"})}),
        "a b:",
        "no automaton: g",
    ),
    (json.dumps(cytoscape({"id": "a"}, {"id": "b"}, {"source": "a", "target": "b"})), "a b: a-b", "JSON"),
    ("strict digraph { a -> b; a -> b [dir=back] }", "a b: a-b", "merges repeated edges"),
    (">>graph6<<DQc", "0 1 2 3 4: 0-2 0-4 1-3 3-4", "graph6"),
    (":Fa@x^\n", "0 1 2 3 4 5 6: 0-1 0-2 1-2 5-6", "sparse6"),
]


@pytest.mark.parametrize(("text", "expected", "told"), READINGS)
def test_what_a_file_means(text, expected, told):
    opened = read(text)
    assert picture(opened.network) == expected
    for words in told.split(" .* "):
        assert words in opened.note


@pytest.mark.parametrize(
    "text",
    [
        graphml(NODES + edge("ca") + edge("ab")),
        gexf(edge("ca") + edge("ab")),
        f"graph [ {GML_NODES} edge [ source 3 target 1 ] edge [ source 1 target 2 ] ]",
        PAJEK + "*Edges\n3 1\n1 2",
        "graph { a b c; c -- a -- b }",
        node_link(["a", "b", "c"], ["ca", "ab"], directed=False),
    ],
)
def test_a_direction_that_is_asked_for_goes_from_source_to_target(text):
    assert picture(read(text, directed=True).network) == "a b c: a>b c>a"


def test_the_choice_of_direction_and_edges_that_have_their_own():
    text = gexf(edge("ab", 'type="mutual"') + edge("cb", 'type="directed"'))
    assert picture(read(text, directed=True).network) == "a b c: a-b c>b"
    assert picture(read(text, directed=False).network) == "a b c: a-b b-c"
    with pytest.raises(ValueError, match="no source and no target"):
        read("Bw", "g.g6", directed=True)


def test_k_may_be_a_default_and_yields_to_the_user():
    text = graphml(NODES, keys='<key id="d" attr.name="k" attr.type="int"><default>5</default></key>')
    assert (read(text).network.k, read(text, k=3).network.k) == (5, 3)


XINCLUDE = '<i:include xmlns:i="http://www.w3.org/2001/XInclude" href="more.xml"/>'
REFUSALS = [
    (graphml(NODES + edge("ab") + edge("az")), "Edge 2: .*'z' is not declared"),
    (graphml(NODES + edge("ab", 'directed="maybe"')), "Edge 1: “directed”"),
    (graphml(NODES + '<edge source="a"/>'), "Edge 1: .*“target”"),
    (graphml(NODES, "both"), "edgedefault"),
    (graphml(NODES + "</graph><graph>"), "two graphs"),
    (graphml(NESTED.replace("</graph>", "<hyperedge/></graph>")), "Hyperedges .* unsupported"),
    (graphml('<node id="a"><locator href="more.xml"/></node>'), "locator"),
    (graphml(NODES + XINCLUDE), "XInclude"),
    ((EXPORTS / "cellnopt.xml").read_text(encoding="utf-8"), "Line 3: this is SBML inside HTML"),
    (graphml(yed_node(0, "a") + yed_node(0, "b"), keys=YED_KEY), "Node 2: an earlier node"),
    ('<!DOCTYPE graphml SYSTEM "g.dtd">\n' + graphml('<node id="a&x;"/>'), "Line 2: .*undefined entity"),
    ('<!DOCTYPE graphml [<!ATTLIST node id CDATA "a">]>' + graphml("<node/>"), "ATTLIST"),
    ('<!DOCTYPE gexf [<!ENTITY a "b">]>' + gexf(""), "entities"),
    (gexf(edge("az")), "Edge 1: .*'z'"),
    (gexf(edge("ab", 'type="up"')), "Edge 1: the type"),
    (f"graph [ {GML_NODES} edge [ source 1 target 4 ] ]", "Line 2: .*'4'"),
    (f"graph [ {GML_NODES} edge [ source 1 target 2 target 3 ] ]", "Line 2: .*one value"),
    (f"graph [ {GML_NODES} ] edge [ source 1 target 2 ]", "Line 2: .*outside"),
    (f"graph [ node [ id 0 graph [ {GML_NODES} ] ] ]", "nested"),
    (f"graph [ {GML_NODES} ] graph [ ]", "Line 2: .*two graphs"),
    (f"graph [ {GML_NODES}", "Line 1: .*never closed"),
    (PAJEK + "*Edges\n1 4", "Line 6: '4'"),
    (PAJEK + "*Edges\n1", "Line 6: expected the two ends"),
    (PAJEK + "1 2", "Line 5: vertex 1 is listed twice"),
    (PAJEK + "*Edgez\n1 2", "Line 5: .*edgez"),
    (PAJEK + "*Matrix\n0 1 0", "Line 5: .*3 rows"),
    (PAJEK + "*Matrix\n0 1 0\n0 1\n0 0 0", "Line 7: .*3 entries"),
    (PAJEK + PAJEK, "Line 5: .*two graphs"),
    ("*Vertices 3\n0 a", "Line 2: vertex 0"),
    ("*Edges\n1 2", "Line 1: .*come first"),
    ("graph {\na -> b }", "Line 2: .*expected --"),
    ("digraph {\nIL-2 -> b }", "Line 2: .*'IL-2' needs double quotes"),
    ("digraph {\na -> b [dir=up] }", "Line 2: dir"),
    ("graph {\na [label=New York] }", "Line 2: .*expected ="),
    ("digraph {\na -> b", "Line 2: .*end of the file"),
    ("graph { a }\ngraph { b }", "Line 2: .*two graphs"),
    ("A title\ndigraph {\na -> b\n}", "Line 1: .*DOT"),
    (node_link(["a"], ["az"]), "Edge 1: .*'z'"),
    (node_link([{"id": 1}, {"id": 2}], [(0, 1)], multigraph=False), "Edge 1: .*'0'"),
    (node_link([1, "1"], []), "Node 2: an earlier node"),
    (node_link(["a"], [], directed="no"), "true or false"),
    (node_link(["a", "b"], ["ab"], edges=[["a", "a"]]), "both"),
    ('{"nodes": ["a"], "adjacency": [[]]}', "“links” or “edges”"),
    ('{"nodes": ["a"], "links": [], "nodes": ["b"]}', "'nodes' comes twice"),
    ('{"nodes": [\n"a",]}', "Line 2: .*JSON"),
    ("// saved today\n" + node_link(["a", "b"], ["ab"]), "Line 1: .*JSON"),
    ("{'nodes': ['a'], 'links': []}", "Line 1: .*double quotes"),
    (">>graph6<<Bw\nBw", "Line 2: .*two graphs"),
    (">>graph6<<Bww", "Line 1: .*needs 1 character"),
    (">>graph6<<B~", "beyond its 3 nodes"),
    (">>sparse6<<:Fa@x^a@x", "beyond its 7 nodes"),
    (">>digraph6<<&DI?AO?", "digraph6"),
]


@pytest.mark.parametrize(("text", "message"), REFUSALS)
def test_a_refusal_names_the_place_and_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize("text", ["", "a,b\nb,c", "<html><graph/></html>", "[1, 2]"])
def test_a_format_that_is_asked_for_refuses_another(key, text):
    with pytest.raises(ValueError, match=f"(?i){key}|XML"):
        read(text, format=key)


@pytest.mark.parametrize(
    "text", ["graph a {}\na b {}", "a b {}\ngraph a {}", "graph a {'weight': 2}\na b {}"]
)
def test_an_edge_list_with_a_node_called_graph_is_no_dot(text):
    assert DOT.recognise(Source(text.encode(), "net.txt")) is False


def test_a_word_is_graph6_only_if_something_says_so():
    assert read("Dog", "g.g6").network == read("Dog", format="graph6").network
    with pytest.raises(ValueError, match=r"net\.txt"):
        read("Dog")


def test_an_experiment_is_no_graph(tmp_path):
    ct.Simulation(network=read("graph { a -- b }").network).save(tmp_path / "e.json")
    source = Source((tmp_path / "e.json").read_bytes(), "e.json")
    assert '"edges"' in source.text
    assert NODE_LINK.recognise(source) is False
    with pytest.raises(ValueError, match="read_experiment"):
        NODE_LINK.read(source)


def test_deep_nesting_needs_no_recursion():
    depth = 3_000
    groups = "".join(f'<node id="{i}"><graph>' for i in range(depth))
    for text in [
        graphml(groups + '<node id="a"/>' + "</graph></node>" * depth),
        gexf("", groups.replace("graph", "nodes") + '<node id="a"/>' + "</nodes></node>" * depth),
        'graph [ node [ id "a" ' + "x [ " * depth + "] " * (depth + 2),
        "graph " + "{" * depth + "a" + "}" * depth,
    ]:
        assert read(text).network.names == ("a",)


MANY = "{" + " ".join(map(str, range(2_000))) + "}"
HUGE_SUM = json.dumps({"kind": "sum", "k": 2, "n": 9_000_000, "names": None, "directed": False, "edges": []})
PAST_A_LIMIT = {
    "pajek": "*Vertices 9000000",
    "sparse6": ">>sparse6<<:~~??a???",
    "graph6": ">>graph6<<~~~~~~~~",
    "dot": f"digraph {{ {MANY} -> {MANY} }}",
    "description": graphml(f'{NODES}<data key="network">{HUGE_SUM}</data>', keys='<key id="network"/>'),
    "namespace": f'<graphml xmlns="{"x" * 1_000}"/>',
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_a_small_file_cannot_ask_for_much_memory(case):
    tracemalloc.start()
    try:
        with pytest.raises(ct.LimitError):
            read(PAST_A_LIMIT[case])
        assert tracemalloc.get_traced_memory()[1] < 5 * 2**20
    finally:
        tracemalloc.stop()
