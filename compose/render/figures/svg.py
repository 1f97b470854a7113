"""A scene as SVG."""

from html import escape

from compose.render.figures.lettering import SIZE, SMALL, Face, Run
from compose.render.figures.scene import WHITE, Label, Link, Path, Pen, Scene

_FONTS = "Libertinus Serif, Times New Roman, Liberation Serif, Times, serif"
_FIT = "font-size-adjust: ch-width 0.48"  # a wider fallback font shrinks to the room that labels were given
_PIXELS_PER_POINT = 1.45
_BELOW_BASELINE = {Face.UPRIGHT: 0.0, Face.ITALIC: 0.0, Face.SUBSCRIPT: 0.2 * SIZE, Face.EXPONENT: -0.36 * SIZE}


def svg(scene: Scene, in_page: bool = False) -> str:
    """`in_page` keeps the links to the steps of a document."""
    width, height = scene.size
    namespace = "" if in_page else ' xmlns="http://www.w3.org/2000/svg"'
    head = (
        f'<svg{namespace} viewBox="0 0 {width:.1f} {height:.1f}" '
        f'width="{width * _PIXELS_PER_POINT:.0f}" height="{height * _PIXELS_PER_POINT:.0f}" '
        'fill="none" stroke-linejoin="round" stroke-linecap="round" '
        f'font-family="{_FONTS}" font-size="{SIZE}" text-anchor="middle" style="{_FIT}">'
    )
    paper = f'<rect width="{width:.1f}" height="{height:.1f}" fill="{WHITE}"/>'
    elements = _Elements(scene, in_page)
    return "\n".join([head, paper, *map(elements.write, scene.items), "</svg>"])


class _Elements:
    """Writes the items of one scene. SVG measures from the upper left corner, with y down."""

    def __init__(self, scene: Scene, in_page: bool) -> None:
        low, high = scene.frame
        self.left = low.real
        self.top = high.imag
        self.in_page = in_page

    def write(self, item: Path | Label | Link) -> str:
        if isinstance(item, Path):
            return self._path(item)
        if isinstance(item, Label):
            return self._label(item)
        return self._link(item)

    def _path(self, path: Path) -> str:
        data = "M" + " ".join(",".join(self._xy(point)) for point in path.points)
        if path.closed:
            data += "Z"
        style = ""
        if path.fill:
            style += f' fill="{path.fill}"'
        if path.pen:
            style += _stroke(path.pen)
        return f'<path d="{data}"{style}{self._segment_tag(path.segment)}/>'

    def _label(self, label: Label) -> str:
        spans = ""
        previous = Face.UPRIGHT
        for run in label.runs:
            spans += _span(run, previous)
            previous = run.face
        x, y = self._xy(label.baseline)
        return f'<text x="{x}" y="{y}" fill="{label.colour}" xml:space="preserve">{spans}</text>'

    def _link(self, link: Link) -> str:
        body = "".join(map(self.write, link.items))
        if not self.in_page:
            return body
        return f'<a href="#{link.step.anchor}"{self._segment_tag(link.segment)}>{body}</a>'

    def _xy(self, point: complex) -> tuple[str, str]:
        return f"{point.real - self.left:.1f}", f"{self.top - point.imag:.1f}"

    def _segment_tag(self, segment: int | None) -> str:
        """What the page's script goes by, to highlight a segment in every figure."""
        if segment is None or not self.in_page:
            return ""
        return f' data-segment="{segment}"'


def _stroke(pen: Pen) -> str:
    stroke = f' stroke="{pen.colour}" stroke-width="{pen.width}"'
    if pen.dashed:
        stroke += ' stroke-dasharray="4 3"'
    return stroke


def _span(run: Run, previous: Face) -> str:
    style = ""
    if run.face is Face.ITALIC:
        style += ' font-style="italic"'
    if run.is_script:
        style += f' font-size="{SIZE * SMALL:.1f}"'
    # A span is shifted from the one before it, not from the baseline.
    shift = _BELOW_BASELINE[run.face] - _BELOW_BASELINE[previous]
    if shift:
        style += f' dy="{shift:.1f}"'
    return f"<tspan{style}>{escape(run.text)}</tspan>"
