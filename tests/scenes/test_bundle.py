import pytest

from explorer_core.scenes import bundle as bundling
from explorer_core.scenes.bundle import bundle


def test_a_bundle_holds_what_its_entries_import_and_no_more():
    script = bundle(["drawing/legend.js"])
    assert all(
        f'"{name}": () =>' in script for name in ("drawing/legend.js", "drawing/surfaces.js", "dom.js")
    )
    assert '"theme.js": () =>' not in script
    assert "return { SYMBOL_BOX, legendEntries };" in script


def test_a_statement_that_cannot_be_bundled_is_named(tmp_path, monkeypatch):
    (tmp_path / "odd.js").write_text("export default 1;\n")
    monkeypatch.setattr(bundling, "WEB", tmp_path)
    with pytest.raises(ValueError, match=r"odd\.js .* export default 1"):
        bundle(["odd.js"])
