"""A scene as SVG."""

from html import escape

from compose.render.figures.lettering import SIZE, SMALL
from compose.render.figures.scene import WHITE, Label, Link, Path, Scene

_FONTS = "Libertinus Serif, Times New Roman, Liberation Serif, Times, serif"
_FIT = "font-size-adjust: ch-width 0.48"  # a wider fallback font shrinks to the room that labels were given
_SHIFT = {0: 0.0, -1: 0.2 * SIZE, 1: -0.36 * SIZE}
_PIXELS = 1.45  # for each point


def svg(scene: Scene, in_page: bool = False) -> str:
    """`in_page` keeps the links to the steps of a document."""
    (width, height), (low, high) = scene.size, scene.frame

    def xy(point: complex) -> tuple[str, str]:
        return f"{point.real - low.real:.1f}", f"{high.imag - point.imag:.1f}"

    def tag(segment: int | None) -> str:
        return f' data-segment="{segment}"' if in_page and segment is not None else ""

    def element(item: Path | Label | Link) -> str:
        if isinstance(item, Link):
            body = "".join(map(element, item.items))
            return f'<a href="#{item.step.anchor}"{tag(item.segment)}>{body}</a>' if in_page else body
        if isinstance(item, Path):
            data = "M" + " ".join(",".join(xy(point)) for point in item.points) + "Z" * item.closed
            style = f' fill="{item.fill}"' if item.fill else ""
            if item.pen:
                style += f' stroke="{item.pen.colour}" stroke-width="{item.pen.width}"'
                style += ' stroke-dasharray="4 3"' * item.pen.dashed
            return f'<path d="{data}"{style}{tag(item.segment)}/>'
        spans, level = [], 0
        for run in item.runs:
            style = ' font-style="italic"' * run.italic + f' font-size="{SIZE * SMALL:.1f}"' * bool(run.level)
            style += f' dy="{_SHIFT[run.level] - _SHIFT[level]:.1f}"' * (run.level != level)
            spans.append(f"<tspan{style}>{escape(run.text)}</tspan>")
            level = run.level
        x, y = xy(item.centre - 0.3j * SIZE)
        return f'<text x="{x}" y="{y}" fill="{item.colour}" xml:space="preserve">{"".join(spans)}</text>'

    namespace = "" if in_page else ' xmlns="http://www.w3.org/2000/svg"'
    head = (
        f'<svg{namespace} viewBox="0 0 {width:.1f} {height:.1f}" width="{width * _PIXELS:.0f}" '
        f'height="{height * _PIXELS:.0f}" fill="none" stroke-linejoin="round" stroke-linecap="round" '
        f'font-family="{_FONTS}" font-size="{SIZE}" text-anchor="middle" style="{_FIT}">'
    )
    paper = f'<rect width="{width:.1f}" height="{height:.1f}" fill="{WHITE}"/>'
    return "\n".join([head, paper, *map(element, scene.items), "</svg>"])
