"""Runs each view of each page on each sample, of the right kind or not, without a browser."""

from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from explorer_core.samples import sample, sample_names
from explorer_core.ui.navigation import PAGES


def run_page(page):
    from importlib import import_module

    from explorer_core.ui.sharing import open_link

    open_link()
    import_module(f"explorer_core.ui.views.{page}").show()


@pytest.fixture(autouse=True)
def no_browser(monkeypatch):
    monkeypatch.setattr("streamlit.components.v2.component", lambda *_, **__: lambda **_: None)
    monkeypatch.setattr("explorer_core.ui.components._served", lambda folder, *_: Path(folder).name)
    monkeypatch.setattr("streamlit.page_link", lambda *_, **__: None)


@pytest.mark.parametrize("page", ["home", *PAGES])
def test_no_sample_breaks_a_view_or_is_lost_there(page):
    app = AppTest.from_function(run_page, args=(page,), default_timeout=60)
    assert not app.run().exception
    switches = [group for group in app.button_group if group.key == "view"]
    for name in sample_names():
        app.query_params["sample"] = name
        for view in switches[0].options if switches else [None]:
            if view:
                app.session_state["view"] = view
            assert not app.run().exception, (name, view)
            assert app.title, (name, view)
            assert sample(name) in [entry.instance for entry in app.session_state["workspace"].entries]
