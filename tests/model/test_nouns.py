"""The signs of the mechanics' nouns, against sketches worked by hand."""

import subprocess
import sys

import pytest
from flint import fmpq

from compose.model.forces import Force, SectionForces, TipForce
from compose.model.movements import Movement, TipMovement, slip_under
from compose.model.plane import Axes, Offset, Point

from support import ROOT

SLOPE = Axes(fmpq(4, 5), fmpq(3, 5))


def test_a_counter_clockwise_turn_lifts_what_lies_to_the_right():
    assert Movement(1, 2, 10).carried(Offset(3, 0)) == Movement(1, 32, 10)
    assert Movement(1, 2, 10).carried(Offset(0, 4)) == Movement(-39, 2, 10)
    assert Movement(1, 2, 10).swing(Offset(3, 4)) == Movement(-40, 30, 0)


def test_the_centre_of_a_rotation():
    assert Movement(0.0, 6.0, 2.0).centre(Point(5.0, 1.0)) == Point(2.0, 1.0)
    assert Movement(6.0, 0.0, 2.0).centre(Point(5.0, 1.0)) == Point(5.0, 4.0)


def test_a_weight_to_the_right_of_a_pivot_turns_clockwise():
    assert Force(0, -10, 0).moment_about(Point(1, 1), acting_at=Point(4, 9)) == -30
    assert Force(10, 0, 7).moment_about(Point(1, 1), acting_at=Point(4, 9)) == -73


def test_a_force_does_the_same_work_wherever_it_is_reduced():
    force, here, there, movement = Force(2, -3, 5), Point(1, 1), Point(4, 9), Movement(7, 11, 13)
    reduced = force._replace(couple=force.moment_about(there, acting_at=here))
    assert force.work_in(movement) == reduced.work_in(movement.carried(here.to(there))) == 46


def test_sloping_axes():
    assert SLOPE.to_local(0, -5) == (-3, -4)
    assert TipMovement(5, 10, 1).in_plane(SLOPE) == Movement(-2, 11, 1)
    assert TipMovement(5, 10, 1).in_plane(SLOPE.facing(-1)) == Movement(2, -11, 1)


def test_the_section_forces_of_a_cantilever_with_a_weight_at_its_tip():
    # Clamped on the left and 2 long, it hogs; the shear is positive, since M rises to zero.
    at_clamp = SectionForces(0, 10, -20)
    assert at_clamp.on_what_follows(Axes(1, 0)) == Force(0, 10, 20)
    assert SectionForces(0, 10, 0).on_tip(1) == TipForce(0, -10, 0)
    assert SectionForces.caused_by(Force(0, -10, 0), Axes(1, 0)) == SectionForces(0, -10, 0)


@pytest.mark.parametrize("quantity", ["N", "V", "M"])
def test_each_section_force_works_in_its_own_slip_alone(quantity):
    on_what_precedes = SectionForces(2, 3, 5).on_what_follows(SLOPE).reversed()
    assert on_what_precedes.work_in(slip_under(quantity, SLOPE, 1)) == {"N": 2, "V": 3, "M": 5}[quantity]


def test_mypy_tells_the_nouns_apart(tmp_path):
    slips = ["force.work_in(force)", "movement.carried(point)", "force.x + movement", "force.couple > 0"]
    lines = [
        "from compose.model.forces import Force",
        "from compose.model.movements import Movement",
        "from compose.model.plane import Point",
        "def slips(force: Force, movement: Movement, point: Point) -> None:",
        "    force.work_in(movement.carried(point.to(point))) / 2",
        *(f"    {slip}" for slip in slips),
    ]
    source = tmp_path / "slips.py"
    source.write_text("\n".join(lines))
    command = [
        sys.executable,
        "-m",
        "mypy",
        "--follow-imports=silent",
        f"--cache-dir={tmp_path}",
        source,
    ]
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    assert {line.split("slips.py:")[1].split(":")[0] for line in said.splitlines() if "error:" in line} == set("6789")
