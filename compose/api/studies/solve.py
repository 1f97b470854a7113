"""Reactions, laws, extremes, energy and peak stresses."""

from dataclasses import dataclass

from compose.api.request import Solved
from compose.api.study import Study
from compose.engine.solution import Solution
from compose.render.document import Document
from compose.render.narration.survey import survey_report
from compose.render.voice import Voice
from compose.studies.survey import Survey, survey


@dataclass(frozen=True, kw_only=True)
class SolveStudy(Study[Survey]):
    """Of the whole structure, so it takes no words of its own."""

    def find(self, solved: Solved) -> Survey:
        return survey(solved.solution)

    def narrate(self, voice: Voice, solution: Solution, found: Survey) -> Document:
        return survey_report(voice, solution, found)
