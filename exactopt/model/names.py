"""The names of variables: letters, and then perhaps a number."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import count

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ",
    "eta": "η", "theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν",
    "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "upsilon": "υ", "phi": "φ",
    "chi": "χ", "psi": "ψ", "omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ",
    "Lambda": "Λ", "Sigma": "Σ", "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}  # fmt: skip


def split_name(name: str) -> tuple[str, str]:
    """
    >>> split_name("x12"), split_name("chairs")
    (('x', '12'), ('chairs', ''))
    """
    stem = name.rstrip("0123456789")
    return stem, name[len(stem) :]


def natural_order(names: Iterable[str]) -> tuple[str, ...]:
    """Sorted so that x2 comes before x10."""

    def key(name: str) -> tuple[str, int, str]:
        stem, number = split_name(name)
        return stem.lower(), int(number or -1), name

    return tuple(sorted(names, key=key))


def numbered(stem: str, taken: Collection[str], start: int = 1) -> Iterator[str]:
    """stem1, stem2, ..., without the names in use."""
    return (name for number in count(start) if (name := f"{stem}{number}") not in taken)


def new_variables(variables: Collection[str], taken: Collection[str] = ()) -> Iterator[str]:
    """Names that go on from the highest x, or s1, s2, ... if some variable is not a numbered x."""
    parts = [split_name(name) for name in variables]
    if all(stem == "x" and number for stem, number in parts):
        return numbered("x", taken, max((int(number) for _, number in parts), default=0) + 1)
    return numbered("s", {*variables, *taken})
