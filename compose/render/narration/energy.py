"""The strain energy, and its check against the work of the loads."""

from compose.algebra.evaluate import approximate
from compose.algebra.linear import cancels
from compose.printing.formula import Sym, add, negate, relation
from compose.render.document import Block, Equation, Section, Working
from compose.render.narration.law_text import is_short
from compose.render.narration.phrases import unnumbered
from compose.render.voice import Voice
from compose.studies.amount import Amount
from compose.studies.energy import Energy

_LONGEST = 150  # characters of a formula that is still worth its lines


def energy_section(voice: Voice, energy: Energy | None) -> list[Block]:
    title = voice.say("energy.title")
    if energy is None:
        return [Section(title, [voice.paragraph("energy.open" if voice.model.is_prismatic else "energy.needs_values")])]
    if not energy.strain.number:
        return [Section(title, [voice.paragraph("energy.none")])]
    U = voice.letter("U")
    stores = {"bending": energy.bending, "axial": energy.axial, "shear": energy.shear, "springs": energy.springs}
    stores = {kind: amount for kind, amount in stores.items() if amount.number}
    subscripts = {"bending": "M", "axial": "N", "shear": voice.symbol("V").name, "springs": "k"}
    is_written = all(_is_worth_writing(voice, amount) for amount in stores.values())
    lines = []
    if is_written:
        names = {kind: Sym(U.name, subscripts[kind]) if len(stores) > 1 else U for kind in stores}
        lines = [_line(voice, kind, names[kind], amount) for kind, amount in stores.items()]
        if len(stores) > 1 and voice.has_all_values:
            lines.append(_line(voice, "strain", U, energy.strain))
        elif len(stores) > 1:
            lines.append(Equation([U, add(*names.values())], voice.say("energy.strain"), numbered=False))
    check = voice.paragraph("energy.balanced" if energy.balanced else "energy.unbalanced", U=U)
    potential, complementary = Sym("Pi"), Sym("Pi", "c")
    opposites = [energy.potential.number, energy.strain.number]
    if cancels([approximate(x) if energy.strain.rounded else x for x in opposites]):
        totals = {"potential": relation(potential, "=", negate(U)), "complementary": relation(complementary, "=", U)}
        check.text = [*check.text, " ", *voice.say("energy.of_loads", **totals)]
    elif is_written:
        lines.append(_line(voice, "potential", potential, energy.potential))
        lines.append(_line(voice, "complementary", complementary, energy.complementary))
    if not is_written:
        check.text = [*check.text, " ", *voice.say("energy.long", U=U)]
    return [Section(title, [check, Working(lines)] if lines else [check])]


def _is_worth_writing(voice: Voice, amount: Amount) -> bool:
    return voice.style.full or voice.has_all_values or is_short(voice, amount.number, _LONGEST)


def _line(voice: Voice, kind: str, name: Sym, amount: Amount) -> Equation:
    return unnumbered(voice.stated(name, amount), voice.say(f"energy.{kind}"))
