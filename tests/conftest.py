import io
import sys

import pytest
from hypothesis import HealthCheck, settings

from compose.cli import main

# The same examples on every run. `--hypothesis-profile long` searches further.
settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=120, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=5000)
settings.load_profile("quick")


@pytest.fixture
def run(capsys, monkeypatch):
    """Runs the command; gives its exit code, output and errors."""

    def command(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return command


@pytest.fixture(params=["composition", "elimination"])
def either_method(request, monkeypatch):
    """Runs a test twice: as a small structure is solved, and as a large one would be."""
    if request.param == "elimination":
        monkeypatch.setattr("compose.engine.redundants.force_method.MAX_COMPOSED_SEGMENTS", 0)
