"""A released line of surface.txt may gain words, and must never lose or change one."""

from pathlib import Path

from tests.api.surface import surface


def test_the_public_surface_is_the_listed_one():
    listed = Path(__file__).with_name("surface.txt").read_text(encoding="utf-8")
    assert surface() == listed.splitlines()
