"""The reports of `influence`, `series` and `compare`, from their own modules."""

from compose.render.narration.comparison import comparison_report
from compose.render.narration.influence import influence_report
from compose.render.narration.series import series_report

__all__ = ["comparison_report", "influence_report", "series_report"]
