"""The two promises: a program written against a release keeps working, and a model that it opened opens whole."""

import pytest

from releases import recordings
from releases.breaks import breaks, model_breaks
from releases.corrections import CORRECTIONS, NO_CORRECTION, respelt, unexcused
from releases.interface import interface
from releases.replies import replies_to

RELEASES = recordings.releases()
MODELS = [(release, name) for release in RELEASES for name in recordings.models_of(release)]
MOST_LINES = 20


def fail_on(found, release):
    if found:
        heading = f"{len(found)} differences from release {release}. Only a wrong result belongs in corrections.py."
        pytest.fail("\n".join([heading, *found[:MOST_LINES]]), pytrace=False)


@pytest.mark.parametrize("release", RELEASES)
def test_names_signatures_schemes_and_flags_remain(release):
    fail_on(list(breaks(recordings.load_interface(release), interface(), "interface")), release)


@pytest.mark.parametrize("release, name", MODELS)
def test_a_model_opens_and_gives_what_it_gave(release, name):
    text, recorded = recordings.load_model(release, name)
    correction = CORRECTIONS.get(release, {}).get(name, NO_CORRECTION)
    found = model_breaks(respelt(recorded, correction), replies_to(recorded, text), recordings.load_kinds(release))
    fail_on(unexcused(found, correction), release)


def test_the_first_release_is_recorded():
    assert ("34d3c4f", "examples/gallows") in MODELS


def test_each_entry_names_a_recorded_model_a_reason_and_a_difference():
    for release, entries in CORRECTIONS.items():
        for name, entry in entries.items():
            assert (release, name) in MODELS
            assert entry.reason
            assert entry.keys or entry.respelt or entry.refused
