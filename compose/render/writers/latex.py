"""One LaTeX source, with its figures in TikZ."""

from compose.printing.formula import Formula
from compose.render.document import Figure, Section
from compose.render.figures.scene import Scene
from compose.render.figures.tikz import tikz
from compose.render.math.tex import TEX, tex_text
from compose.render.writers.columned import ColumnedWriter
from compose.render.writers.layout.beside import NARROWEST_TEXT
from compose.render.writers.layout.equations import SetEquation
from compose.render.writers.layout.sizes import GAP, Paper
from compose.render.writers.layout.strips import Cell
from compose.render.writers.layout.working import Columns, Row
from compose.render.writers.paged import Cells

_PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
%s\else
  \usepackage{fontspec}
\fi
\usepackage{amsmath,array,booktabs,longtable,tikz}
\raggedright
\raggedbottom
\setlength{\parskip}{0.45em}
\setlength{\tabcolsep}{0.5em}
\setlength{\LTpre}{0.6em}
\setlength{\LTpost}{0.4em}
\setlength{\fboxsep}{0.45em}
\clubpenalty=10000
\widowpenalty=10000
\newlength{\leads}
\newlength{\onelead}
\newcommand{\widen}[1]{\settowidth{\onelead}{#1\quad}\ifdim\onelead>\leads\setlength{\leads}{\onelead}\fi}
\newcommand{\row}[2]{{\leftskip=\dimexpr1.2em+#1\relax\noindent#2\par}}
\newcommand{\lead}[1]{\makebox[\leads][l]{#1}}
\newcommand{\beside}[3]{\noindent\begin{minipage}[t]{#1}\vspace{0pt}\raggedright
  \setlength{\parskip}{0.45em}\lineskip=3pt\lineskiplimit=2pt #2\end{minipage}\hfill
  \raisebox{\dimexpr-\height}{#3}\par}
\begin{document}
\lineskip=3pt
\lineskiplimit=2pt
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


class LatexWriter(ColumnedWriter):
    """A document as a LaTeX article."""

    paper = Paper(width=48.2, points_per_em=10.0)
    breadth = 1.05

    def source(self) -> str:
        title = f"{{\\Large\\bfseries {tex_text(self.document.title)}\\par}}"
        body = f"{title}\n\n{self.blocks(self.document.blocks)}"
        return f"{_PREAMBLE % _fallbacks(body)}\n{body}\n\n\\end{{document}}\n"

    def escape(self, text: str) -> str:
        return tex_text(text)

    def inline(self, parts: list[Formula]) -> str:
        written = [TEX.write(part) for part in parts]
        # An empty group in front keeps a leading + or − spaced as an operator.
        written[1:] = ["{}" + math for math in written[1:]]
        return r"\allowbreak".join(map(_in_dollars, written))

    def paragraph(self, text: str, leads_on: bool) -> str:
        if leads_on:
            return text + r"\par\nopagebreak"
        return text

    def section(self, section: Section) -> str:
        space = r"\smallskip" if section.depth else r"\medskip"
        return f"{space}\n{super().section(section)}"

    def opening(self, section: Section, text: str, leads_on: bool) -> str:
        heading = f"{{\\bfseries\\boldmath {self.label(section)}\\enspace {self.title(section)}}}\\enspace "
        return self.paragraph(heading + text, leads_on)

    def equation(self, chain: SetEquation) -> str:
        lines = self._lines(chain)
        if chain.equation.number:
            lines[len(lines) // 2] += f"\\hfill({chain.equation.number})"
        return "\n".join(f"\\row{{0pt}}{{{line}}}" for line in lines)

    def _lines(self, chain: SetEquation) -> list[str]:
        """With the box and the remark."""
        formulas = [TEX.write(line) for line in chain.lines]
        if chain.boxed:
            stacked = r" \\[1ex] \displaystyle ".join(formulas)
            formulas = [f"\\boxed{{\\begin{{array}}[t]{{@{{}}l@{{}}}}\\displaystyle {stacked}\\end{{array}}}}"]
        lines = [f"\\mbox{{$\\displaystyle {formula}$}}" for formula in formulas]
        remark = self.text(chain.equation.remark, NARROWEST_TEXT)
        if chain.remark_below:
            lines.append(f"\\quad {remark}")
        elif remark:
            lines[-1] += f"\\quad {remark}"
        return lines

    def working(self, columns: Columns, room: float) -> str:
        written = [f"\\setlength{{\\leads}}{{{min(columns.column, GAP)}em}}"]
        for row in columns.rows:
            if row.chain.equation.lead and row.lead_in_column:
                written[0] += f"\\widen{{{self.text(row.chain.equation.lead)}}}"
            written += self._row(row, room)
        return "\n".join(written)

    def _row(self, row: Row, room: float) -> list[str]:
        indent = r"\leads" if row.in_column else f"{row.indent:.1f}em"
        lines = self._lines(row.chain)
        written = [f"\\row{{{indent}}}{{{line}}}" for line in lines]
        lead = row.chain.equation.lead
        if row.lead_above:
            written.insert(0, f"\\row{{0pt}}{{{self.text(lead, room)}}}\\nopagebreak")
        elif lead and row.in_column:
            written[0] = f"\\row{{0pt}}{{\\lead{{{self.text(lead)}}}{lines[0]}}}"
        elif lead:
            written[0] = f"\\row{{0pt}}{{{self.text(lead)}\\quad{lines[0]}}}"
        return written

    def table(self, cells: Cells) -> str:
        head = "\n".join(["\\toprule", *_table_rows([cells.header, cells.units]), "\\midrule"])
        body = _table_rows(cells.rows)
        if cells.total:
            body += ["\\midrule", *_table_rows([cells.total])]
        rest = "\n".join([*body, "\\bottomrule"])
        # Without fixed widths, a long table's header would line up only after a second run.
        columns = _columns(cells, fixed=cells.may_break or not cells.fit_unwrapped)
        if cells.may_break:
            return f"\\begin{{longtable}}{{{columns}}}\n{head}\n\\endhead\n{rest}\n\\end{{longtable}}"
        return f"{{\\centering\\begin{{tabular}}{{{columns}}}\n{head}\n{rest}\n\\end{{tabular}}\\par}}"

    def figure(self, figure: Figure, caption: str) -> str:
        body = f"{tikz(figure.scene)}\n\n{caption}"
        return f"\\begin{{minipage}}{{\\linewidth}}\\centering\n{body}\n\\end{{minipage}}\\medskip"

    def strip(self, row: list[Cell]) -> str:
        pictures = captions = ""
        for cell in row:
            pictures += f"\\parbox{{{cell.width:.2f}em}}{{\\centering{tikz(cell.figure.scene)}}}%\n"
            captions += (
                f"\\enspace\\parbox[t]{{{cell.width - 1:.2f}em}}{{\\centering {self.caption(cell)}}}\\enspace%\n"
            )
        return f"\\mbox{{{pictures}}}\\\\*\n\\mbox{{{captions}}}\\par\\smallskip"

    def side_by_side(self, text: str, room: float, scene: Scene, leads_on: bool) -> str:
        return self.paragraph(f"\\beside{{{room:.2f}em}}{{{text}}}{{{tikz(scene)}}}", leads_on)


def _columns(cells: Cells, fixed: bool) -> str:
    if not fixed:
        return "".join("r" if to_the_right else "l" for to_the_right in cells.to_the_right)
    columns = ""
    for size, to_the_right in zip(cells.widths, cells.to_the_right):
        ragged = r"\raggedleft" if to_the_right else r"\raggedright"
        columns += f">{{{ragged}\\arraybackslash}}p{{{size:.1f}em}}"
    return columns


def _table_rows(rows: list[list[str]]) -> list[str]:
    """Fractions in neighbouring rows would touch without more space."""
    lines = [" & ".join(row) + r" \\" for row in rows if row]
    return [line + r" \addlinespace[0.4em]" if r"\frac" in line else line for line in lines]
