"""A scene as a TikZ picture."""

from compose.render.figures.lettering import SIZE, Run
from compose.render.figures.scene import Label, Path, Scene
from compose.render.math.tex import tex_text

_NARROWER = 0.88  # TeX's letters are wider than those that the labels were placed for
_SUPERSCRIPTS = {"²": "2", "³": "3", "⁴": "4"}


def _colour(code: str) -> str:
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(code[1:]))


def _run(run: Run) -> str:
    text = tex_text(run.text).replace("…", r"\dots{}")
    for raised, digit in _SUPERSCRIPTS.items():
        text = text.replace(raised, f"\\textsuperscript{{{digit}}}")
    command = {-1: "textsubscript", 1: "textsuperscript"}.get(run.level) or ("textit" if run.italic else "")
    return f"\\{command}{{{text}}}" if command else text


def tikz(scene: Scene) -> str:
    scale, low = scene.fit(), scene.frame[0]

    def xy(point: complex) -> str:
        point = (point - low) * scale
        return f"({point.real:.1f},{point.imag:.1f})"

    def command(item: Path | Label) -> str:
        if isinstance(item, Label):
            baseline, text = xy(item.centre - 0.3j * SIZE), "".join(map(_run, item.runs))
            return f"\\node[text={_colour(item.colour)}] at {baseline} {{{text}}};"
        options = [f"fill={_colour(item.fill)}"] if item.fill else []
        if item.pen:
            options += [f"draw={_colour(item.pen.colour)}", f"line width={item.pen.width * scale:.2f}pt"]
            options += ["dashed"] * item.pen.dashed
        return f"\\path[{','.join(options)}] {'--'.join(map(xy, item.points))}{'--cycle' * item.closed};"

    size = SIZE * scale * _NARROWER
    head = (
        "\\begin{tikzpicture}[x=1pt,y=1pt,line join=round,line cap=round,anchor=base,inner sep=0pt,"
        f"font=\\fontsize{{{size:.1f}}}{{{size:.1f}}}\\selectfont]"
    )
    return "\n".join([head, *map(command, scene.flat()), "\\end{tikzpicture}"])
