"""Where the size and the arm of an uneven load come from, before a balance uses them."""

from compose.hand.bodies import Bodies
from compose.model.units import FORCE, LENGTH
from compose.render.document import Text
from compose.render.handout.page import Page
from compose.render.handout.sizes import quantity_along, sign_of, sized_force
from compose.render.wording import joined

_MOST_LOADS = 4


def uneven_resultants(page: Page, bodies: Bodies) -> list[Text]:
    """Of those that act horizontally or vertically, whose arms can be read off the figure."""
    voice, parts = page.voice, []
    for run, (_, size, direction, point, _) in bodies.uneven_loads():
        start, along = run.first.segment.start, quantity_along(direction)
        offset = start.point.to(point)
        arm, aside = (offset.x, offset.y) if along == "uy" else (offset.y, offset.x)
        if along in ("ux", "uy") and arm:
            parts.append(
                voice.say(
                    f"statics.resultant_{along}" if aside else "statics.resultant_along",
                    stretch=voice.point(start) + voice.point(run.end),
                    size=voice.measured(sized_force(voice, size, direction).size, FORCE),
                    arm=voice.measured((sign_of(voice, arm) or 1) * arm, LENGTH),
                    node=voice.point(start),
                )
            )
    if not 0 < len(parts) <= _MOST_LOADS:
        return []
    return page.once("statics.resultants", list=joined(parts, "; "))
