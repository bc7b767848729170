"""The manual leads somewhere: its links, anchors and the tests that it cites exist."""

import re
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1].resolve()
MANUAL = sorted((CHECKOUT / "docs").rglob("*.md"))
NOTES = [page for folder in ("cases", "mdao_fowt", "tests") for page in sorted((CHECKOUT / folder).rglob("*.md"))]
each_page = pytest.mark.parametrize(
    "page", [CHECKOUT / "README.md", *MANUAL, *NOTES], ids=lambda page: page.relative_to(CHECKOUT).as_posix()
)


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """The file and the anchor of each link within the project."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


@each_page
def test_links_and_anchors_resolve(page):
    broken = [
        f"{file}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_index_leads_to_every_page():
    index = CHECKOUT / "docs" / "README.md"
    assert set(MANUAL) - {file for file, _ in links(index)} == {index}


def test_the_cited_tests_exist():
    files = list((CHECKOUT / "tests").rglob("test_*.py"))
    known = {name for file in files for name in re.findall(r"def (test_\w+)", file.read_text(encoding="utf-8"))}
    known |= {file.name for file in files}
    cited = {name for page in MANUAL for name in re.findall(r"`(tests/[\w/.-]+|test_[\w.]+)`", prose(page))}
    assert cited
    assert [name for name in cited if name not in known and not (CHECKOUT / name).exists()] == []
