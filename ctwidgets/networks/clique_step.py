"""One step of a clique tree in O(n), whatever the size of its cliques.

A clique's new members all take its sum, host included. Then each host gains what its cliques added.
"""

from functools import cached_property
from itertools import permutations, zip_longest

import numpy as np

from ctwidgets.networks.arrays import Indices, States
from ctwidgets.networks.band import Band, band_of, clique_rows
from ctwidgets.networks.modular import accumulator, remainder

_SHORT = 16  # numpy is slow along an axis this short, so a loop over it is faster
_WIDE = 32  # a batch whose rows are worth moving whole
_ROUNDS = 4
_STRETCH = 2**15  # cliques
_SMALL = 3_000  # inputs in all


class CliqueStep:
    """The step of the tree with these `hosts`, in which each clique adds `q` automata."""

    def __init__(self, hosts: Indices, k: int, q: int) -> None:
        self.hosts, self.k, self.q = hosts, k, q
        cliques_of = np.bincount(hosts, minlength=1)
        self.most_inputs = 1 + q * max(int(cliques_of[0]), 1 + int(cliques_of[1:].max(initial=0)))
        self.dtype = accumulator(k, self.most_inputs)
        # Where a clique's members fill one machine word, multiplying by 0x0101… adds them up or copies one.
        packs = q in (2, 4, 8) and self.dtype == np.uint8 and len(hosts) > 2_000
        self.ones = np.ones(q, np.uint8).view(f"u{q}")[0] if packs else None

    def __call__(self, x: States) -> States:
        if x.ndim == 1 and self._table is not None:
            return remainder(np.add.reduce(x.take(self._table, mode="wrap"), 0, self.dtype), self.k)
        if x.ndim == 1 and self.band is not None:
            return remainder(self.band.sums(x), self.k)
        x = np.ascontiguousarray(x, self.dtype)
        total = np.empty(x.shape, self.dtype)
        total[0] = x[0]
        if x.ndim == 2:
            self._add_rows(total, self._fill(total[1:], x[1:], x.take(self.hosts, axis=0)))
            return remainder(total, self.k)
        # A stretch of cliques stays in the cache. Its hosts are earlier automata, so they are filled in.
        for first in range(0, len(self.hosts), _STRETCH):
            hosts = self.hosts[first : first + _STRETCH]
            new = slice(1 + first * self.q, 1 + (first + _STRETCH) * self.q)
            added = self._fill(total[new], x[new], x.take(hosts, mode="wrap"))  # "wrap" skips a bounds check
            np.add.at(total, hosts, added)
        return remainder(total, self.k)

    @cached_property
    def band(self) -> Band | None:
        return band_of(self.hosts, self.q) if self.dtype == np.uint8 else None

    @cached_property
    def _table(self) -> Indices | None:
        """In a small tree only the number of numpy calls counts, so a column lists each one's inputs.

        Short columns are filled up with automaton 0. They lack a multiple of k entries, so it cancels.
        """
        n = 1 + len(self.hosts) * self.q
        if n * self.most_inputs > _SMALL:
            return None
        inputs = [[v] for v in range(n)]
        for clique in clique_rows(self.hosts, self.q).tolist():
            for u, v in permutations(clique, 2):
                inputs[v].append(u)
        return np.array(list(zip_longest(*inputs, fillvalue=0)), np.intp)

    def _fill(self, total: States, members: States, at_hosts: States) -> States:
        """Give the new members their clique's sum, and return what each clique adds."""
        q = self.q
        added: States
        if members.ndim == 1 and self.ones is not None:
            words = members.view(self.ones.dtype) * self.ones
            words >>= self.ones.dtype.type(8 * q - 8)
            added = words.astype(np.uint8)
            np.multiply(added + at_hosts, self.ones, out=total.view(words.dtype), dtype=words.dtype)
        elif q > _SHORT:
            shape = (len(at_hosts), q, *members.shape[1:])
            added = members.reshape(shape).sum(axis=1, dtype=self.dtype)
            total.reshape(shape)[:] = (added + at_hosts)[:, None]
        else:
            added = members[::q] + members[1::q]
            for j in range(2, q):
                added += members[j::q]
            at_hosts += added
            for j in range(q):
                total[j::q] = at_hosts
        return added

    def _add_rows(self, total: States, added: States) -> None:
        hosts, width = self.hosts, total.shape[1]
        if width >= _WIDE:
            *rounds, rest = self._rounds
            for cliques in rounds:
                total[hosts[cliques]] += added[cliques]
            hosts, added = hosts[rest], added[rest]
        if len(hosts):  # add.at is fast on flat arrays alone
            np.add.at(total.reshape(-1), (hosts[:, None] * width + np.arange(width)).ravel(), added.ravel())

    @cached_property
    def _rounds(self) -> list[Indices]:
        """Groups of cliques in which no host comes twice, and last, the cliques left over."""
        rounds: list[Indices] = []
        left = np.arange(len(self.hosts))
        while len(left) and len(rounds) < _ROUNDS:
            firsts = np.unique(self.hosts[left], return_index=True)[1]
            rounds.append(left[firsts])
            left = np.delete(left, firsts)
        return [*rounds, left]
