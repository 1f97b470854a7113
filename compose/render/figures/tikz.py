"""A scene as a TikZ picture."""

from compose.render.figures.lettering import SIZE, Face, Run
from compose.render.figures.scene import Label, Path, Scene
from compose.render.math.tex import tex_text

_NARROWER = 0.9  # TeX's letters are wider than those that the labels were placed for, so they are condensed
_SUPERSCRIPTS = {"²": "2", "³": "3", "⁴": "4"}
_COMMANDS = {Face.ITALIC: r"\textit", Face.SUBSCRIPT: r"\textsubscript", Face.EXPONENT: r"\textsuperscript"}


def tikz(scene: Scene) -> str:
    commands = _Commands(scene)
    size = SIZE * commands.scale
    head = (
        "\\begin{tikzpicture}[x=1pt,y=1pt,line join=round,line cap=round,anchor=base,inner sep=0pt,"
        f"font=\\fontsize{{{size:.1f}}}{{{size:.1f}}}\\selectfont]"
    )
    return "\n".join([head, *map(commands.write, scene.flat()), "\\end{tikzpicture}"])


class _Commands:
    """Writes the items of one scene, scaled to fit the page."""

    def __init__(self, scene: Scene) -> None:
        self.scale = scene.fit()
        self.origin, _ = scene.frame

    def write(self, item: Path | Label) -> str:
        if isinstance(item, Path):
            return self._path(item)
        return self._label(item)

    def _path(self, path: Path) -> str:
        options = []
        if path.fill:
            options.append(f"fill={_colour(path.fill)}")
        if path.pen:
            options.append(f"draw={_colour(path.pen.colour)}")
            options.append(f"line width={path.pen.width * self.scale:.2f}pt")
            if path.pen.dashed:
                options.append("dashed")
        route = "--".join(map(self._xy, path.points))
        if path.closed:
            route += "--cycle"
        return f"\\path[{','.join(options)}] {route};"

    def _label(self, label: Label) -> str:
        text = "".join(map(_run, label.runs))
        return f"\\node[text={_colour(label.colour)},xscale={_NARROWER}] at {self._xy(label.baseline)} {{{text}}};"

    def _xy(self, point: complex) -> str:
        point = (point - self.origin) * self.scale
        return f"({point.real:.1f},{point.imag:.1f})"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _run(run: Run) -> str:
    text = tex_text(run.text).replace("…", r"\dots{}")
    for raised, digit in _SUPERSCRIPTS.items():
        text = text.replace(raised, f"\\textsuperscript{{{digit}}}")
    if run.face is Face.UPRIGHT:
        return text
    return f"{_COMMANDS[run.face]}{{{text}}}"
