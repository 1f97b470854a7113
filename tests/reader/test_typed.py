"""Files as people type and save them."""

import pytest

import compose

from support import ROOT, TIP, formula, on, same, span

GALLOWS = (ROOT / "examples" / "gallows.toml").read_text(encoding="utf-8")
CLEAN = """[nodes]
A = [0, 0]
B = ["L", 0]
[segments]
AB = ["A", "B"]
[supports]
A = "fixed"
[[loads]]
at = "B"
fy = "-F"
"""
STEEL = CLEAN + '[values]\nL = "2 m"\nF = "3 kN"\nEI = "8000 kN*m^2"\n'


def edited(old, new, text=CLEAN):
    assert old in text
    return text.replace(old, new)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_line_ends_and_paths(tmp_path, encoding, line_end):
    path = tmp_path / "trave à sbalzo.toml"
    path.write_bytes(GALLOWS.replace('"-F"', '"–F·è"').replace("\n", line_end).encode(encoding))
    assert same(compose.read(path).ask("B", "rz").exact, "-F*è*H*L/EI")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[nodes]", "[ Nodes ]"),
        ("[nodes]", "```toml\n[nodes]"),
        ("[[loads]]", "[[LOADS]]"),
        ("[[loads]]", "[loads]"),
        ("fy", "Fy"),
        ("[supports]", "[vincoli]"),
        ('"fixed"', '" Clamped "'),
        ('"fixed"', '"incastro"'),
        ('"fixed"', '{ Type = "FIXED" }'),
        ('at = "B"', 'at = " B "'),
        ('"fixed"', "“fixed”"),
        ('["A", "B"]', "[‘A’, ‘B’]"),
        ("fy = ", "fy\u00a0=\u00a0"),
        ('"-F"', '"−F"'),
        ('"-F"', '"-\u00a0F"'),
    ],
)
def test_spellings(old, new):
    assert same(compose.parse(edited(old, new)).ask("B", "uy").exact, "-F*L^3/(3*EI)")


@pytest.mark.parametrize(
    ("word", "reaction"),
    [("pinned", "3*q*L/8"), ("cerniera", "3*q*L/8"), ("carrello", "3*q*L/8"), ("slider", "q*L/2"), ("glifo", "q*L/2")],
)
def test_synonyms_of_supports(word, reaction):
    assert same(span("fixed", word, on("-q")).ask("B", "Ry").exact, reaction)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2L", "2*L"),
        ("2 L", "2*L"),
        ("q (L - a)", "q*(L - a)"),
        ("2.1e5", "210000"),
        ("0.1", "1/10"),
        ("2,5", "5/2"),
        ("0,125", "1/8"),
        ("q·L²", "q*L^2"),
        ("3×q", "3*q"),
        ("L⁻¹", "1/L"),
        ("√2 F", "sqrt(2)*F"),
        ("√(a + b)", "sqrt(a + b)"),
        ("κ α", "κ*α"),
        ("F sin(30°)", "F/2"),
        ("2**3", "8"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("E*I*N*S*Q*lambda", "E*I*N*S*Q*lambda"),
        ("f + F", "f + F"),
        ("3*m", "3*m"),
        ("π", "pi"),
        ("½ F", "F/2"),
    ],
)
def test_expressions(typed, meant):
    assert same(span("fixed", None, {"at": "B", "fx": typed}).ask("AB@mid", "N").exact, meant)


@pytest.mark.parametrize("angle", ["30°", '"30°"', '"30 deg"', "30.0"])
def test_degrees(angle):
    text = edited('A = "fixed"', f'A = "pin"\n[supports.B]\ntype = "roller"\nangle = {angle}')
    assert same(compose.parse(text).ask("A", "Rx").exact, "F/sqrt(3)")


def test_units():
    answer = compose.parse(STEEL).ask("B", "uy")
    assert (answer.value, answer.unit) == (pytest.approx(-0.001), "m")
    assert "−1 mm" in answer.explain().splitlines()[0]
    answer = compose.parse(STEEL + '[units]\nlength = "mm"\nforce = "N"').ask("A", "Rm")
    assert (answer.value, answer.unit) == (6e6, "N*mm")
    values = {"L": "12 ft", "F": "2 kip", "E": "29000 ksi", "I": "100 in^4"}
    answer = span("fixed", None, TIP, defaults={"EI": "E*I"}, values=values).ask("B", "uy")
    assert (answer.value, answer.unit) == (pytest.approx(-2 * 144**3 / (3 * 29000 * 100) / 12), "ft")
    assert " in," in answer.explain().splitlines()[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (edited('"-F"', "-F"), 'line 10 .* needs quotes: fy = "-F"'),
        (edited('"-F"', '"-F'), "line 10 .* quotation mark is not closed"),
        (edited('["L", 0]', '["L", 0'), "line [34] .* bracket is not closed"),
        (edited('["L", 0]', "[L, 0]"), "line 3 .* need quotes"),
        (CLEAN + 'title = "Mine"', "line 11 .* top of the file"),
        (edited("[[loads]]\n", ""), "line [89] .*"),
        (CLEAN + "EA = 5", r"line 11 .* \[defaults\]"),
        (edited("B = [", "A = ["), "line 3 .* duplicate"),
        (edited("fy", "fyy"), 'line 10 .* Did you mean "fy"'),
        (edited("[supports]", "[suports]"), 'line 6 .* Did you mean "supports"'),
        (edited("fixed", "fixd"), 'line 7 .* Did you mean "fixed"'),
        (edited('at = "B"', 'at = "b"'), 'line 9 .* Did you mean "B"'),
        (edited('["L", 0]', "[2,5, 0]"), "line 3 .* decimal comma"),
        (edited('"-F"', '"1,000"'), "line 10 .* comma in 1,000"),
        (edited('"3 kN"', "3", STEEL), r"line 10 .* bare number.*\[units\]"),
        (edited('"3 kN"', '"3 m"', STEEL), "line 10 .* is a length .* a force"),
        (edited('"-F"', '"F/(L - L)"'), "line 10 .* divides by zero"),
        (edited('"-F"', '"sqrt(-2)"'), "line 10 .* not real"),
        (edited('"-F"', '"F/2L"'), "line 10 .* two ways"),
        (edited('"-F"', "\"__import__('os')\""), "line 10 .* has no meaning"),
        ('assume = ["a < L", "L < a"]\n' + CLEAN, "line 1 .* contradicts"),
        ('assume = ["L < a"]\n' + CLEAN + "[values]\nL = 2\na = 1", "line 1 .* contradicts the values"),
        (CLEAN + "[values]\nL = -2", "line 12 .* negative"),
        (edited('["L", 0]', "[0, 0]"), "line 5 .* zero length"),
        (edited('at = "B"', 'at = "AB@2L"'), "line 9 .* off segment AB"),
        ("[defaults]\nEI = 0\n" + CLEAN, "line 2 .* must be positive"),
        ('[defaults]\nEI = "-EI"\n' + CLEAN, "line 2 .* must be positive"),
        ('[defaults]\nEI = "EI*(1 - 2s/L)"\n' + CLEAN, "line 7 .* must stay positive"),
        ("[defaults]\nI = 5\n" + CLEAN, "line 2 .* only with E"),
        (CLEAN + "dT = 30", "line 11 .* Heat is an imposed strain"),
        ("format = 2\n" + CLEAN, "line 1 .* Upgrade"),
        (edited('"-F"', '"9^9^9^9"'), "line 10 .* limit"),
        (edited('"-F"', f'"{"(" * 5000}F{")" * 5000}"'), "line 10 .* limit"),
        (edited('"-F"', f'"{"(" * 500}F{")" * 500}"'), "line 10 .* limit"),
        (edited('"-F"', "[" * 5000 + "]" * 5000), "nests|line 10"),
        (edited('"-F"', '"(a+b+c+F)^5000"'), "line 10 .* limit"),
        (edited('"-F"', '"((a+b+c+F)^9)^9"'), "line 10 .* limit"),
        (edited('"-F"', "1e99999"), "line 10 .* limit"),
        (CLEAN + "#" * 9_000_000, "limit of 8 MB"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_a_fault_is_named_with_its_line(text, words):
    with pytest.raises(compose.ModelError, match=words):
        compose.parse(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN + 'fx = "FL"', "FL is one symbol"),
        (edited("[segments]", 'C = ["L", 0]\nD = ["2L", 0]\n[segments]\nCD = ["C", "D"]'), "coincide"),
        (
            edited('"L", 0]\n[segments]', '4, 0]\nC = [4.00001, 0]\nD = [8, 0]\n[segments]\nCD = ["C", "D"]'),
            "coincide, or nearly",
        ),
        (edited("[segments]", 'C = ["L/2", 0]\nD = ["L/2", "L"]\n[segments]\nCD = ["C", "D"]'), "C lies on segment AB"),
        (edited("[segments]", "Z = [1, 1]\n[segments]"), "No segment uses node Z"),
        (CLEAN.split("[[loads]]")[0], "no load"),
        (edited('"-F"', '"-3N"'), "put a space"),
        (CLEAN + "[values]\nl = 3", 'Did you mean "L"'),
        (CLEAN + '[[loads]]\non = "AB"\nqy = "-q*x/L"', "x is read as a constant"),
        (CLEAN + '[[loads]]\non = "AB"\nqy = "-2 k/ft"', "write kip"),
        (edited('"3 kN"', '"3 t"', STEEL), "For tonnes"),
        (CLEAN + '[[loads]]\non = "AB"\nstrain = "alpha*dT"\n[values]\ndT = "30°"', "° is an angle"),
        (edited('"fixed"', '{ type = "fixed", ky = "k" }'), "never stretches"),
        (edited('"fixed"', '"fixed"\nB = { type = "roller", dx = "d" }'), "moves nothing"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_warnings(text, words):
    assert [words in warning for warning in compose.parse(text).warnings] == [True]


def test_a_large_deflection_is_a_warning():
    assert compose.parse(STEEL).ask("B", "uy").warnings == []
    assert "linear theory" in compose.parse(edited("8000", "8", STEEL)).ask("B", "uy").warnings[0]


def test_a_file_that_is_not_text(tmp_path):
    (tmp_path / "beam.docx").write_bytes(b"PK\x03\x04" + bytes(range(256)))
    with pytest.raises(compose.ModelError, match="not a plain text file"):
        compose.read(tmp_path / "beam.docx")


def test_a_small_v_is_not_taken_for_the_shear_force():
    with pytest.raises(compose.ModelError, match="deflection or the shear"):
        compose.parse(CLEAN).ask("B", "v")


def test_some_values_shorten_the_formula():
    assert "= −8F/(3EI), downward" in compose.parse(CLEAN, values={"L": 2}).ask("B", "uy").explain().splitlines()[0]
    first, *_, last = compose.parse(CLEAN, values={"F": 0}).ask("B", "uy").explain().splitlines()
    assert first.endswith("= 0") and last.endswith("= 0")  # with no direction after it


@pytest.mark.parametrize("fact", ["theta < pi/2", "theta < 90°", "60deg > theta"])
def test_an_acute_angle_and_a_bar_asked_by_name(fact):
    truss = compose.Structure().assume(fact).set_defaults(type="bar", EA="EA").add_node("D", 0, 0)
    for name, x in (("A", "-L*tan(theta)"), ("B", 0), ("C", "L*tan(theta)")):
        truss.add_node(name, x, "L").add_segment(f"{name}D", name, "D").add_support(name, "pin")
    assert same(truss.add_load(at="D", fy="-P").ask("BD", "N").exact.subs(formula("theta"), 1), "P/(1 + 2*cos(1)^3)")
