"""Every relative link of the installed pages leads to an installed file, and to its heading."""

import re
import subprocess

from support import BUILD, ROOT


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.S)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link, prefix):
    name, _, anchor = link.partition("#")
    target = (page.parent / name).resolve() if name else page
    return (
        target.is_relative_to(prefix)
        and target.exists()
        and (not anchor or anchor in anchors(target))
    )


def test_every_relative_link_resolves(tmp_path):
    prefix = tmp_path.resolve()
    subprocess.run(["cmake", "--install", BUILD, "--prefix", prefix], check=True, timeout=120)
    pages = list(prefix.rglob("*.md"))
    assert {page.name for page in pages} >= {page.name for page in ROOT.glob("docs/*.md")}
    links = [
        (page, link)
        for page in pages
        for link in re.findall(r"\]\(([^)\s]+)\)", prose(page))
        if "://" not in link
    ]
    assert len(links) > 50
    assert [(page.name, link) for page, link in links if not resolves(page, link, prefix)] == []
