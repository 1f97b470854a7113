"""What the formats share that can set text beside a figure."""

from abc import abstractmethod

from compose.render.document import Block, Figure
from compose.render.figures.scene import Scene
from compose.render.writers.layout.beside import FIGURE_GAP, NARROWEST_TEXT, parted
from compose.render.writers.layout.headings import leads_on
from compose.render.writers.paged import PagedWriter


class ColumnedWriter(PagedWriter):
    """It is told which blocks stand beside a figure. The others follow at full width."""

    @abstractmethod
    def side_by_side(self, text: str, room: float, scene: Scene, leads_on: bool) -> str:
        """`room` is the width of the text."""

    def beside(self, blocks: list[Block], scene: Scene) -> str:
        width, height = self.paper.size_of(scene)
        narrow = self.paper.width - width - FIGURE_GAP
        if narrow < NARROWEST_TEXT:
            return self.blocks([*blocks, Figure(scene, [])])
        near, below, _ = parted(blocks, height, narrow / self.breadth, self.paper.width / self.breadth)
        top = self.side_by_side(self.blocks(near, narrow), narrow, scene, bool(near) and leads_on(near[-1]))
        return f"{top}\n\n{self.blocks(below)}"
