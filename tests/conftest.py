import os

import pytest

# SymPy would otherwise work in python-flint, which only the extra `fast` brings.
os.environ.setdefault("SYMPY_GROUND_TYPES", "python")


def pytest_addoption(parser):
    parser.addoption(
        "--full", action="store_true", help="run the random tests at full size, not a quick share"
    )
    parser.addoption("--installs", action="store_true", help="also try each way of installing")


@pytest.fixture
def sample(request):
    """The seeds of a random test: all `size` of them with --full, and else a tenth."""
    return lambda size: range(size if request.config.getoption("--full") else size // 10)
