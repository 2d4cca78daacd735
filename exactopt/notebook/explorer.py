"""The widgets. They hold no mathematics: a `Study` and a `Board` say what to show."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from anywidget import AnyWidget
from traitlets import Unicode

from exactopt.document.blocks import Block
from exactopt.document.messages import explorer as text
from exactopt.explain.page import Page
from exactopt.notebook.board import Board
from exactopt.notebook.study import Study, choices, parameters_study
from exactopt.numbers.polynomial import exact_text, rational
from exactopt.render.html import HtmlRenderer
from exactopt.render.text import TextRenderer

_CSS = """
.exactopt-figures .exactopt { display: flex; flex-wrap: wrap; justify-content: center; }
.exactopt-board table.ruled tbody:first-of-type td:not(:first-child):hover {
  cursor: pointer; background: #2e7d3233;
}
"""


class Panel(AnyWidget):
    _esm = Path(__file__).with_name("panel.js").read_text(encoding="utf-8")
    _css = _CSS
    html = Unicode().tag(sync=True)


class Explorer(widgets.Tab):  # type: ignore[misc]
    """`sliders` holds a slider for each parameter, whose `value` is a `Fraction`."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._plain = TextRenderer(page.options.lang)
        self._controls = widgets.VBox()
        self._answer, self._figures, self._table = Panel(), Panel(), Panel()
        self._figures.add_class("exactopt-figures")
        self._table.add_class("exactopt-board")
        self._table.on_msg(
            lambda _, click, __: self._play(Board.click, click["row"], click["cell"])
        )
        self._is_updating = False
        self.sliders: dict[str, Any] = {}

        top = [] if page.problem.parameters else [self._picker()]
        self._open(
            parameters_study(page) if page.problem.parameters else choices(page)[0].study(page)
        )
        buttons = widgets.HBox(
            [self._button(text.UNDO, Board.undo), self._button(text.RESTART, Board.restart)]
        )
        super().__init__(
            children=[
                widgets.VBox([*top, self._controls, self._answer, self._figures]),
                widgets.VBox([buttons, self._table]),
            ],
            titles=[self._plain.words(text.SLIDERS), self._plain.words(text.PIVOTS)],
        )
        self.observe(lambda _: self._follow_with_board(), "selected_index")

    def _repr_mimebundle_(self, **arguments: Any) -> dict[str, Any]:
        """With the first view as plain HTML too, for a notebook that is read with no kernel."""
        still = {"text/html": self._answer.html + self._figures.html, "text/plain": "<Explorer>"}
        return {**super()._repr_mimebundle_(**arguments), **still}

    @property
    def _values(self) -> dict[str, Fraction]:
        return {name: slider.value for name, slider in self.sliders.items()}

    def _picker(self) -> Any:
        options = [(self._plain.words(choice.label), choice) for choice in choices(self._page)]
        picker = widgets.Dropdown(options=options, description=self._plain.words(text.VARY))
        picker.observe(lambda change: self._open(change.new.study(self._page)), "value")
        return picker

    def _button(self, label: Any, action: Any) -> Any:
        button = widgets.Button(description=self._plain.words(label))
        button.on_click(lambda _: self._play(action))
        return button

    def _open(self, study: Study) -> None:
        self._study = study
        self.sliders = {
            name: widgets.SelectionSlider(
                options=_labelled(study.stops(name, study.start)),
                value=rational(value),
                description=self._plain.cell(name),
                layout=widgets.Layout(width="90%"),
            )
            for name, value in study.start.items()
        }
        for slider in self.sliders.values():
            slider.observe(self._slide, "value")
        self._controls.children = list(self.sliders.values())
        self._show()
        self._board = Board.of(study.result.program.at(study.start), self._page)
        self._table.html = self._html(self._board.blocks())

    def _slide(self, change: Any) -> None:
        if self._is_updating:
            return
        # Moving one parameter moves the breakpoints of the others.
        self._is_updating, values = True, self._values
        try:
            for name, slider in self.sliders.items():
                if slider is not change.owner:
                    with slider.hold_sync():
                        slider.options = _labelled(self._study.stops(name, values))
                        slider.value = values[name]
        finally:
            self._is_updating = False
        self._show()

    def _show(self) -> None:
        self._answer.html = self._html(self._study.answer(self._values))
        self._figures.html = self._html(self._study.figures(self._values))

    def _follow_with_board(self) -> None:
        """Start afresh if the sliders have changed the program since the board was last seen."""
        program = self._study.result.program.at(self._values)
        if program != self._board.history[0].form.program:
            self._board = Board.of(program, self._page)
            self._table.html = self._html(self._board.blocks())

    def _play(self, action: Any, *arguments: int) -> None:
        action(self._board, *arguments)
        self._table.html = self._html(self._board.blocks())

    def _html(self, blocks: Iterable[Block]) -> str:
        return HtmlRenderer(self._page.options.lang).fragment(list(blocks))


def _labelled(stops: Iterable[Fraction]) -> list[tuple[str, Fraction]]:
    return [(exact_text(stop), stop) for stop in stops]
