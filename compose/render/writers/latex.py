"""One LaTeX source, with its figures in TikZ."""

from compose.printing.formula import Formula
from compose.render.document import Equation, Figure, Section
from compose.render.figures.tikz import tikz
from compose.render.math.breaking import lines
from compose.render.math.tex import TEX, tex_text
from compose.render.writers.paged import PagedWriter, remark_fits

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
_MAX_BOXED = 12  # lines; a box cannot break across pages


class LatexWriter(PagedWriter):
    def source(self) -> str:
        body = f"{{\\LARGE\\bfseries {tex_text(self.document.title)}\\par}}\n\n{self.blocks(self.document.blocks)}"
        # pdfLaTeX stops at a character that its fonts lack; LuaLaTeX and XeLaTeX do not.
        foreign = sorted({ord(c) for c in body if ord(c) > 0xFF})
        fallbacks = "".join(
            f"  \\ifcsname u8:\\detokenize{{{chr(code)}}}\\endcsname\\else"
            f"\\DeclareUnicodeCharacter{{{code:04X}}}{{[U+{code:04X}]}}\\fi\n"
            for code in foreign
        )
        return f"{_PREAMBLE % fallbacks}\n{body}\n\n\\end{{document}}\n".replace(
            "\n\n\\begin{align*}", "\n\\begin{align*}"
        )

    def escape(self, text: str) -> str:
        return tex_text(text)

    def inline(self, parts: list[Formula]) -> str:
        written = ["{}" * bool(i) + TEX.write(part) for i, part in enumerate(parts)]
        return r"\allowbreak".join(rf"$\displaystyle {text}$" if r"\frac" in text else f"${text}$" for text in written)

    def paragraph(self, text: str, leads_on: bool) -> str:
        return text

    def equation(self, equation: Equation) -> str:
        rows = lines(equation.chain())
        written = ["&" + TEX.write(row) for row in rows]
        body = " \\\\\n".join(written)
        if equation.boxed and len(rows) <= _MAX_BOXED:
            body = f"&\\boxed{{\\begin{{aligned}}{body}\\end{{aligned}}}}"
        remark, after = self.text(equation.remark), ""
        if remark and len(rows) == 1 and remark_fits(equation, rows[-1]):
            body += f" \\quad\\text{{{remark}}}"
        elif remark:
            after = f"\n\\hspace*{{2.5em}}{remark}"
        tag = f" \\tag{{{equation.number}}}" if equation.number else ""
        return f"\\begin{{align*}}\n{body}{tag}\n\\end{{align*}}{after}"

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
        command = "subsection" if "." in section.number else "section"
        size = "\\normalsize" if "." in section.number else "\\large"
        return f"\\{command}*{{{size} {section.number}\\quad {title}}}\n\n{body}"
