"""Files into a simulation."""

from ctwidgets.files.disk import PathLike, checked_path, read_bytes
from ctwidgets.files.networks import parse_network
from ctwidgets.files.starts import state_in
from ctwidgets.model.experiment import experiment_in, is_experiment
from ctwidgets.model.simulation import Simulation


def read_experiment(path: PathLike) -> Simulation:
    """The simulation that `Simulation.save`, or a page, wrote to a .json file."""
    sim = Simulation(n=1)
    settings, view = experiment_in(read_bytes(path), checked_path(path).name)
    sim._load(settings, **view)
    return sim


def open_file(sim: Simulation, data: bytes, name: str, directed: bool | None = None) -> None:
    """Open an experiment or a network. After an error nothing has changed."""
    if is_experiment(data):
        settings, view = experiment_in(data, name)
        sim._load(settings, **view)
        sim._inform(f"Opened {name}.")
    else:
        network, note = parse_network(data, name, directed=directed, usual_k=sim.k)
        sim.update(network=network, selected=None)
        sim._inform(f"{name}: {note}")


def open_start(sim: Simulation, data: bytes, name: str) -> None:
    sim.update(initial=state_in(data, name, sim.network.names), faults=())
    sim._inform(f"The start is now that of {name}.")
