"""Which evidence decides: the Method's boundary, or the measured map."""

from typing import Literal, TypeAlias, get_args

from pipelines.answers.parameters import check_choice
from pipelines.evidence.measured_map.network import MappedNetwork
from pipelines.evidence.network import Network

Basis: TypeAlias = Literal["method", "map"]


def check_basis(basis: str) -> None:
    """Refuses any other word."""
    check_choice("basis", basis, get_args(Basis))


def on_basis(network: Network, basis: Basis) -> Network:
    """The same surveys, with their coverage taken on this basis."""
    return MappedNetwork(network.evidence, network.unsurveyed) if basis == "map" else network
