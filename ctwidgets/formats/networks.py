"""Networks to and from files, in whichever format fits."""

from ctwidgets.formats import FORMATS
from ctwidgets.formats.disk import MAX_BYTES, PathLike, check_path, read_bytes, write_bytes
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.networks.network import AutomataNetwork, check_network
from ctwidgets.networks.validation import MAX_K, LimitError, prefix_errors, within_limit


def read_network(path: PathLike, k: int | None = None, *, directed: bool | None = None) -> AutomataNetwork:
    """Read local functions, or a graph on which to run the sum rule. The content decides the format.

    Parameters
    ----------
    path : str or path-like
        The file.
    k : int, optional
        The size of the alphabet. By default it is the file's own, or else 2.
    directed : bool, optional
        Whether a graph's edges go one way only. By default the file decides.

    Returns
    -------
    AutomataNetwork

    Raises
    ------
    ValueError
        If the file cannot be read, or `k` or `directed` has no meaning for it. The message names the line.
    LimitError
        If the file is larger than 8 MiB.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("triangle.csv").write_text("source,target\\na,b\\nb,c\\nc,a")
    >>> read_network("triangle.csv").names
    ('a', 'b', 'c')
    """
    return parse_network(read_bytes(path), check_path(path).name, k, directed).network


def write_network(net: AutomataNetwork, path: PathLike) -> None:
    """Write a network in the format that the file's name ends in.

    Parameters
    ----------
    net : AutomataNetwork
        The network to write.
    path : str or path-like
        A name that ends in .graphml or, for k = 2, in .bnet. After an error an existing file is still whole.

    Raises
    ------
    ValueError
        If the ending is unknown, or that format cannot hold the network.
    LimitError
        If the file would be too large to be read again.

    Examples
    --------
    >>> from ctwidgets import rule_network
    >>> write_network(rule_network({"a": "!b", "b": "a"}), "loop.bnet")
    >>> read_network("loop.bnet").step([0, 0]).tolist()
    [1, 0]
    """
    ending, formats = check_path(path).suffix.lower(), writable_formats()
    if ending not in formats:
        raise ValueError(
            f"The name of a network’s file must end in one of {', '.join(formats)}, unlike {path}."
        )
    write_bytes(path, format_network(check_network(net), ending))


def parse_network(
    data: bytes, name: str, k: int | None = None, directed: bool | None = None, usual_k: int = 2
) -> Reading:
    """The network in the bytes of the file `name`. `usual_k` is for a graph whose file names none."""
    if k is not None:
        k = within_limit("k", k, 2, MAX_K)
    source = Source(data, name, k, directed, usual_k)
    with prefix_errors(f"{name}: "):
        return next(each for each in FORMATS if each.recognise(source)).read(source)


def writable_formats() -> dict[str, Format]:
    """The formats that can be written, by their endings."""
    return {each.endings[0]: each for each in FORMATS if each.write is not None}


def format_network(net: AutomataNetwork, ending: str) -> bytes:
    """The bytes of a file with this ending. One that could not be read again is refused."""
    chosen = writable_formats()[ending]
    assert chosen.write is not None
    data = chosen.write(net)
    if len(data) > MAX_BYTES:
        raise LimitError(
            f"As {chosen.name} this network takes {len(data) / 2**20:.1f} MiB, past the limit of 8 MiB for "
            "a file, so it could not be read again. An experiment file is smaller."
        )
    return data
