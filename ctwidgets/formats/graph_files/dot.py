"""Graphviz's DOT. pydot takes over a minute for a megabyte, and networkx loses the edges of subgraphs."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from ctwidgets.checks import one_of
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.graph import read_as_sum_network
from ctwidgets.formats.graph_files.dot_tokens import GAP, QUOTED, WORD, Token, Tokens
from ctwidgets.formats.graph_files.graph_builder import NAMING, SECOND_GRAPH, Direction, GraphBuilder
from ctwidgets.limits import MAX_NESTING, LimitError
from ctwidgets.phrases import brief_repr

# In networkx's edge lists, "graph a {}" and "graph a {'weight': 1}" are edges from a node called graph.
_BRACE = r"\{(?!['}])"
_SIGNATURE = re.compile(
    rf"{GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}(?:{WORD}|{QUOTED})?{GAP}{_BRACE}", re.IGNORECASE
)
_BELOW_OTHER_TEXT = re.compile(
    rf'^[ \t]*+(?:strict[ \t]++)?(?:di)?graph\b[ \t]*+(?:\w++|"[^"\n]*+")?\s*+{_BRACE}',
    re.IGNORECASE | re.MULTILINE,
)
_NO_NODES = re.compile(r"\s*+(?:strict\s++)?(?:digraph\s*+\w*+|graph)\s*+\{\}\s*+", re.IGNORECASE)
_PLAIN_NAME = re.compile(r"(?![0-9])[^.-]++|-?(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)")
_DIRS = {
    "forward": Direction.FORWARD,
    "back": Direction.BACK,
    "both": Direction.BOTH,
    "none": Direction.NONE,
}
_IMPLIED_EDGES = 1_000_000

# One end of an edge: stretches of the list of all mentions of nodes. Nested subgraphs share that list.
_End = list[range]


@dataclass
class _Subgraph:
    members: _End = field(default_factory=list)
    named: dict[str, "_Subgraph"] = field(default_factory=dict)  # a name opens the same subgraph again
    dir: str = ""  # from its own "edge [dir=…]"


@dataclass
class _Block:
    """An open pair of braces."""

    subgraph: _Subgraph
    first_mention: int
    dir: str  # of an edge that gives none
    chain: list[_End] = field(default_factory=list)  # the ends so far of the statement under way


def _recognise(source: Source) -> bool:
    text = source.text
    return bool(_SIGNATURE.match(text) or _BELOW_OTHER_TEXT.search(text) or _NO_NODES.fullmatch(text))


def _read(source: Source) -> Reading:
    builder = GraphBuilder("DOT", source)
    _Parser(source, builder).read_graph()
    return read_as_sum_network(builder.build(), source)


class _Parser:
    """It keeps the open braces in a list, so that deep subgraphs need no recursion."""

    def __init__(self, source: Source, builder: GraphBuilder) -> None:
        self._tokens = Tokens(source.text)
        self._builder = builder
        self._mentions: list[str] = []
        self._blocks: list[_Block] = []
        self._operator = "--"
        self._is_strict = False
        self._allowance = _IMPLIED_EDGES + len(source.data)

    def read_graph(self) -> None:
        tokens = self._tokens
        self._read_heading()
        while self._blocks:
            if tokens.skip("}"):
                self._close_block()
            elif not tokens.skip(";"):
                self._begin_statement()
        tokens.skip(";")
        if tokens.next.kind in ("strict", "graph", "digraph"):
            raise ValueError(f"{tokens.place}: {SECOND_GRAPH}")
        if tokens.next.kind != "end":
            raise tokens.unexpected("nothing after the graph’s }")

    def _read_heading(self) -> None:
        tokens = self._tokens
        self._is_strict = tokens.skip("strict")
        if tokens.skip("digraph"):
            self._operator = "->"
        elif not tokens.skip("graph"):
            raise tokens.unexpected("“graph” or “digraph”")
        if tokens.is_at_id():
            tokens.take_id()
        tokens.expect("{")
        self._blocks.append(_Block(_Subgraph(), 0, "forward" if self._operator == "->" else "none"))

    def _begin_statement(self) -> None:
        tokens = self._tokens
        if tokens.next.kind in ("graph", "node", "edge"):
            self._read_defaults(tokens.take().kind)
        elif tokens.next.kind in ("subgraph", "{"):
            self._open_block()
        elif tokens.is_at_id():
            first = tokens.take_id()
            if tokens.skip("="):
                tokens.take_id()
                self._builder.leave_aside("graph", [first.text])
            else:
                self._continue_statement(self._read_nodes(first), is_subgraph=False)
        else:
            raise tokens.unexpected("a node, a subgraph or }")

    def _read_defaults(self, owner: str) -> None:
        if self._tokens.next.kind != "[":
            raise self._tokens.unexpected(f"[ after the keyword “{owner}”")
        attributes = self._read_attributes()
        if owner == "edge":
            block = self._blocks[-1]
            if "dir" in attributes:
                block.dir = block.subgraph.dir = self._check_dir(attributes.pop("dir"))
            self._leave_edge_attributes(attributes)
        else:
            self._builder.leave_aside(
                owner, [key for key, value in attributes.items() if value.text != r"\N"]
            )

    def _open_block(self) -> None:
        tokens, parent, subgraph = self._tokens, self._blocks[-1], _Subgraph()
        if len(self._blocks) > MAX_NESTING:
            raise LimitError(f"{tokens.place}: brackets are limited to a depth of {MAX_NESTING:,}.")
        if tokens.skip("subgraph") and tokens.is_at_id():
            subgraph = parent.subgraph.named.setdefault(tokens.take_id().text, subgraph)
        tokens.expect("{")
        self._blocks.append(_Block(subgraph, len(self._mentions), subgraph.dir or parent.dir))

    def _close_block(self) -> None:
        block = self._blocks.pop()
        if len(self._mentions) > block.first_mention:
            block.subgraph.members.append(range(block.first_mention, len(self._mentions)))
        if self._blocks:
            self._continue_statement(block.subgraph.members, is_subgraph=True)

    def _continue_statement(self, end: _End, is_subgraph: bool) -> None:
        """Go on from an end that has been read, until the statement is over or a subgraph opens."""
        tokens, block = self._tokens, self._blocks[-1]
        block.chain.append(end)
        while tokens.next.kind in ("--", "->"):
            if not tokens.skip(self._operator):
                kind = "a digraph" if self._operator == "->" else "a graph that is no digraph"
                raise tokens.unexpected(f"{self._operator} in {kind}")
            if tokens.next.kind in ("subgraph", "{"):
                self._open_block()
                return
            block.chain.append(self._read_nodes(tokens.take_id()))
        chain, block.chain = block.chain, []
        attributes = self._read_attributes()
        if len(chain) > 1:
            self._add_edges(chain, attributes)
        elif is_subgraph:
            self._builder.leave_aside("graph", attributes)
        else:
            self._describe_nodes(end, attributes)

    def _read_nodes(self, first: Token) -> _End:
        """One node, or several with commas between."""
        start = len(self._mentions)
        self._mention(first)
        while self._tokens.skip(","):
            self._mention(self._tokens.take_id())
        return [range(start, len(self._mentions))]

    def _mention(self, token: Token) -> None:
        node = token.text
        if token.kind == "word" and not _PLAIN_NAME.fullmatch(node):
            raise ValueError(f"Line {token.line}: in DOT the name {brief_repr(node)} needs double quotes.")
        if not self._builder.has_node(node):
            self._builder.add_node(f"Line {token.line}", node, {})
        self._mentions.append(node)
        while self._tokens.skip(":"):
            self._tokens.take_id()
            self._builder.leave_aside("node", ["ports (what follows a colon)"])

    def _read_attributes(self) -> dict[str, Token]:
        tokens, attributes = self._tokens, {}
        while tokens.skip("["):
            while not tokens.skip("]"):
                key = tokens.take_id()
                tokens.expect("=")
                attributes[key.text] = tokens.take_id()
                tokens.skip(",", ";")
        return attributes

    def _describe_nodes(self, end: _End, attributes: dict[str, Token]) -> None:
        nodes = self._members(end)
        names = {key: _label_text(attributes.pop(key)) for key in NAMING if key in attributes}
        self._builder.leave_aside("node", attributes)
        if len(nodes) > 1:
            self._builder.leave_aside("node", names)
            return
        own_names = {key: nodes[0] if text == r"\N" else text for key, text in names.items()}
        self._builder.describe_node(nodes[0], own_names)
        self._builder.leave_aside("node", [key for key, text in names.items() if not text])

    def _add_edges(self, chain: list[_End], attributes: dict[str, Token]) -> None:
        arrow, place = self._blocks[-1].dir, self._tokens.place
        if "dir" in attributes:
            arrow = self._check_dir(attributes.pop("dir"))
        self._leave_edge_attributes(attributes)
        for tails, heads in pairwise(map(self._members, chain)):
            self._spend(len(tails) * len(heads))
            for tail, head in product(tails, heads):
                self._builder.add_edge(place, tail, head, _DIRS[arrow])

    def _check_dir(self, value: Token) -> str:
        usual = "forward" if self._operator == "->" else "none"
        arrow = one_of(f"Line {value.line}: dir", value.text or usual, list(_DIRS))
        if arrow != usual:
            meaning = {"forward": "one way", "back": "backwards"}.get(arrow, "both ways")
            self._builder.note(f"An edge with dir={arrow} goes {meaning}.")
            if self._is_strict:
                self._builder.warn(
                    "In a strict graph Graphviz merges repeated edges. Here each keeps its dir."
                )
        return arrow

    def _leave_edge_attributes(self, attributes: dict[str, Token]) -> None:
        if "style" in attributes and "invis" in attributes["style"].text:
            self._builder.warn("An edge with style=invis is not drawn by Graphviz, but counts as an edge.")
        self._builder.leave_aside("edge", attributes)

    def _members(self, end: _End) -> list[str]:
        self._spend(sum(map(len, end)) - 1)
        return list(dict.fromkeys(self._mentions[i] for stretch in end for i in stretch))

    def _spend(self, count: int) -> None:
        """An edge between two subgraphs joins all pairs, so a small file could ask for very many."""
        self._allowance -= count
        if self._allowance < 0:
            raise LimitError(
                f"{self._tokens.place}: the edges between subgraphs are past the limit. A DOT file may imply "
                f"{_IMPLIED_EDGES:,} edges, and one more for each byte of its size."
            )


def _label_text(token: Token) -> str:
    """Markup and the fields of a record are no name."""
    if token.kind == "html" or "|" in token.text:
        return ""
    return re.sub(r"\\[nlr\\]", lambda found: "\\" if found[0] == "\\\\" else "\n", token.text)


DOT = Format("DOT", (".dot", ".gv"), _recognise, _read, keys=("dot", "graphviz"))
