"""The result of a study."""

import html
import os
from pathlib import Path
from typing import Any, Callable, Optional, Union


class Report:
    """A table, a summary and a page of plots. A notebook shows the page.

    Attributes:
        table: A pandas data frame.
        text: The summary, which `print` also shows.
    """

    def __init__(self, table: Any, text: str, page: Callable[[], str]) -> None:
        self.table = table
        self.text = text
        self._page: Optional[Callable[[], str]] = page
        self._html = ""

    def html(self) -> str:
        """Returns the page, which needs no other file."""
        if self._page is not None:
            self._html, self._page = self._page(), None
        return self._html

    def save(self, path: Union[str, "os.PathLike[str]"]) -> None:
        """Writes the page to a file."""
        Path(path).expanduser().write_text(self.html(), encoding="utf-8")

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return (f'<iframe sandbox="allow-scripts" style="width: 100%; height: 45em; border: 0" '
                f'srcdoc="{html.escape(self.html())}"></iframe>')

    def __getstate__(self) -> dict[str, Any]:
        self.html()
        return self.__dict__
