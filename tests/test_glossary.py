from explorer_core.glossary import TERMS, glossary_page, terms_in
from explorer_core.ui.prose import with_definitions
from explorer_core.ui.text import plain
from tests.support import ROOT


def test_the_glossarys_page_is_made_from_its_source():
    assert (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8") == glossary_page()


def test_no_spelling_has_two_meanings():
    spellings = [spelling for term in TERMS for spelling in term.spellings]
    assert len(spellings) == len(set(spellings))


def test_terms_are_whole_words_in_any_case():
    assert list(terms_in("İ DATABASE, non-base, baseγ, Baſe; an Overdue night, γ.")) == ["overdue night", "γ"]


def test_only_a_terms_first_mention_is_marked_and_users_text_stays_text():
    marked = with_definitions("A base, and bases. " + plain("<b>loop</b>"))
    assert marked.count("<span") == 2
    assert "<b>" not in marked
