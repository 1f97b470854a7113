"""One LaTeX source, with its figures in TikZ."""

from compose.printing.formula import Formula
from compose.render.document import Equation, Figure, Section
from compose.render.figures.tikz import tikz
from compose.render.math.breaking import lines
from compose.render.math.tex import TEX, tex_text
from compose.render.writers.paged import PagedWriter, gets_a_box, remark_fits_beside

_PREAMBLE = r"""\documentclass[a4paper,11pt,fleqn]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
%s\else
  \usepackage{fontspec}
\fi
\usepackage{amsmath,array,booktabs,longtable,tikz}
\allowdisplaybreaks
\raggedright
\raggedbottom
\setlength{\parskip}{0.5em}
\setlength{\mathindent}{1.5em}
\begin{document}
\setlength{\abovedisplayskip}{2pt}\setlength{\belowdisplayskip}{2pt}
\setlength{\abovedisplayshortskip}{2pt}\setlength{\belowdisplayshortskip}{2pt}
\lineskip=3pt
"""
_LAST_OF_LATIN_1 = 0xFF


def _fallbacks(body: str) -> str:
    """pdfLaTeX stops at a character that its fonts lack, so each prints as its code. LuaLaTeX and XeLaTeX go on."""
    declarations = ""
    for character in sorted(set(body)):
        code = ord(character)
        if code > _LAST_OF_LATIN_1:
            declarations += (
                f"  \\ifcsname u8:\\detokenize{{{character}}}\\endcsname\\else"
                f"\\DeclareUnicodeCharacter{{{code:04X}}}{{[U+{code:04X}]}}\\fi\n"
            )
    return declarations


def _in_dollars(math: str) -> str:
    if r"\frac" in math:
        return rf"$\displaystyle {math}$"
    return f"${math}$"


class LatexWriter(PagedWriter):
    """A document as a LaTeX article."""

    def source(self) -> str:
        title = f"{{\\LARGE\\bfseries {tex_text(self.document.title)}\\par}}"
        body = f"{title}\n\n{self.blocks(self.document.blocks)}"
        # After a blank line, a display would stand too far below its introduction.
        body = body.replace("\n\n\\begin{align*}", "\n\\begin{align*}")
        return f"{_PREAMBLE % _fallbacks(body)}\n{body}\n\n\\end{{document}}\n"

    def escape(self, text: str) -> str:
        return tex_text(text)

    def inline(self, parts: list[Formula]) -> str:
        written = [TEX.write(part) for part in parts]
        # An empty group in front keeps a leading + or − spaced as an operator.
        written[1:] = ["{}" + math for math in written[1:]]
        return r"\allowbreak".join(map(_in_dollars, written))

    def paragraph(self, text: str, leads_on: bool) -> str:
        return text

    def equation(self, equation: Equation) -> str:
        rows = lines(equation.chain())
        body = " \\\\\n".join("&" + TEX.write(row) for row in rows)
        if gets_a_box(equation, rows):
            body = f"&\\boxed{{\\begin{{aligned}}{body}\\end{{aligned}}}}"
        remark = self.text(equation.remark)
        below = ""
        if remark and remark_fits_beside(equation, rows):
            body += f" \\quad\\text{{{remark}}}"
        elif remark:
            below = f"\n\\hspace*{{2.5em}}{remark}"
        if equation.number:
            body += f" \\tag{{{equation.number}}}"
        return f"\\begin{{align*}}\n{body}\n\\end{{align*}}{below}"

    def table(self, header: list[str], rows: list[list[str]], widths: list[float]) -> str:
        columns = "".join(f">{{\\raggedright\\arraybackslash}}p{{{size:.1f}em}}" for size in widths)
        body = "\n".join(" & ".join(row) + r" \\ \addlinespace" for row in rows)
        return (
            f"\\begin{{longtable}}{{{columns}}}\n\\toprule\n{' & '.join(header)} \\\\\n\\midrule\n\\endhead\n"
            f"{body}\n\\bottomrule\n\\end{{longtable}}"
        )

    def figure(self, figure: Figure, caption: str) -> str:
        body = f"{tikz(figure.scene)}\n\n\\small {caption}"
        return f"\\begin{{minipage}}{{\\linewidth}}\\centering\n{body}\n\\end{{minipage}}\\medskip"

    def section(self, section: Section, title: str, body: str) -> str:
        heading = f"{section.number}\\quad {title}"
        if section.depth == 0:
            return f"\\section*{{\\large {heading}}}\n\n{body}"
        return f"\\subsection*{{\\normalsize {heading}}}\n\n{body}"
