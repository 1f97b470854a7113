"""Words that ask for what linear statics in a plane cannot give, each answered with the nearest thing that works."""

import re

from compose.messages import Message
from compose.reader.spelling import folded

ONE_WAY = Message(
    "Cables, and members or supports that act in tension only or in compression only, are out of reach: Mensola is "
    'linear. Make a taut cable a type = "bar" with its EA, or use an ordinary support, and check the sign of its '
    "force. If the sign is wrong, remove it and solve again."
)
ELASTIC_BED = Message(
    "A beam on an elastic bed (Winkler) is out of reach. Put springs under it at a small spacing a, each with the "
    'bed\'s stiffness k over that length, as in "AB@a" = {{ ky = "k*a" }} under [supports], and half of it at the ends.'
)
OUT_OF_PLANE = Message(
    "Torsion, and loads or movements out of the plane, are out of reach. "
    "If your z is upright, call it y. A couple in the plane is m, and its bending moment M. "
    "A straight beam that bends both ways can be solved as two plane models."
)
BUCKLING = Message(
    "Buckling and second-order effects are out of reach: Mensola writes equilibrium on the undeformed structure. "
    "Ask for N and compare it with Euler's load Ncr = pi^2*EI/l0^2. "
    "Compression multiplies a deflection by about 1/(1 - |N|/Ncr)."
)

# Whole words, and then what a longer word such as winkler_modulus may hold.
_WORDS = {
    ONE_WAY: "rope ropes wire guy stay chain string tension compression fune funi cavo cavi catena strallo contact gap",
    ELASTIC_BED: "bed beds soil ground suolo terreno letto kw kf ksoil kbed",
    OUT_OF_PLANE: "z fz qz pz uz dz kz mx my mt tx qmx qmy gj git gip gjt it ip jt iw eiw krx kry 3d grid space",
    BUCKLING: "pcr ncr fcr pcrit ncrit euler eulero critical nonlinear nonlineare",
}
_STEMS = {
    ONE_WAY: "cable catenar tensiononly onlytension compressiononly onlycompression notension nocompression slack "
    "unilateral oneway liftoff uplift monolater solotrazione solocompressione",
    ELASTIC_BED: "winkler pasternak foundation subgrade bedding elasticbed soil fondazion suolo sottofondo",
    OUT_OF_PLANE: "torque torsion twist warping outofplane grillage torcente fuoripiano graticcio",
    BUCKLING: "buckl pdelta secondorder 2ndorder criticalload stabilit effectivelength largedeflection "
    "largedisplacement geometricnonlinear secondoordine caricocritico caricodipunta",
}
_STIFFNESSES_OF_A_BED = ("k", "ky", "kn", "kv", "spring", "springs")


def _pattern(answer: Message) -> re.Pattern[str]:
    """A whole word, or a stem anywhere. Every support of a model is held against it, so it must be quick."""
    words, stems = ("|".join(map(re.escape, table[answer].split())) for table in (_WORDS, _STEMS))
    return re.compile(f"^({words})$|{stems}")


_PATTERNS = {answer: _pattern(answer) for answer in _STEMS}


def out_of_reach(word: object) -> Message | None:
    """For a key, a keyword or a command that is not known."""
    if not isinstance(word, str):
        return None
    word = folded(word)
    for answer, pattern in _PATTERNS.items():
        if pattern.search(word):
            return answer
    return None


def bed_along_a_segment(key: str) -> Message | None:
    """For a spring's key on a segment or a load. On a support it is only a spring."""
    return ELASTIC_BED if folded(key) in _STIFFNESSES_OF_A_BED else None
