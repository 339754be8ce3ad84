import nbformat
import pytest
from jupyterlab_page import raw_mathematics
from lessons import NAMES, cells

from geoteach.publish.export import export
from geoteach.symbolic import Given, derive

PAGES = [name.replace(".ipynb", ".html") for name in NAMES]


@pytest.fixture(scope="module")
def exported(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    for form in ("slides", "html"):
        export(form, folder / form)
    return folder


def open_deck(page, exported, name):
    page.goto((exported / "slides" / name).as_uri())
    page.wait_for_function("window.Reveal && Reveal.isReady()")


@pytest.mark.parametrize("name", PAGES)
def test_every_slide_fits_the_screen(page, exported, name):
    open_deck(page, exported, name)
    overflowing = page.evaluate(
        """() => Reveal.getSlides().flatMap((slide, number) => {
            Reveal.slide(number);
            slide.querySelectorAll('details').forEach(details => details.open = true);
            return slide.scrollHeight > 720 || slide.scrollWidth > 1280 ? [number + 1] : [];
        })"""
    )
    assert overflowing == []
    assert raw_mathematics(page, "body") == []


def test_a_deck_reveals_a_derivation_step_by_step(page, tmp_path):
    derivation = derive(Given(A="n x m"), ("(A.T*A).T = A.T*(A.T).T", "one"), ("= A.T*A", "two"))
    slide = {"slideshow": {"slide_type": "slide"}}
    formulas = nbformat.v4.new_output("display_data", {"text/latex": derivation.latex()})
    lesson = [
        nbformat.v4.new_markdown_cell("# Before", metadata=slide),
        nbformat.v4.new_code_cell(outputs=[formulas], metadata=slide | {"tags": ["derivation"]}),
        nbformat.v4.new_markdown_cell("# After", metadata=slide),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=lesson), tmp_path / "steps.ipynb")
    export("slides", tmp_path / "slides", tmp_path)
    open_deck(page, tmp_path, "steps.html")
    visible = (
        "new Set([...document.querySelectorAll('.present .step.visible')].map(s "
        "=> s.dataset.fragmentIndex)).size"
    )
    seen = []
    for _ in range(4):
        page.keyboard.press("ArrowRight")
        seen.append((page.evaluate("Reveal.getIndices().h"), page.evaluate(visible)))
    assert seen == [(1, 0), (1, 1), (1, 2), (2, 0)]


def test_the_site_reads_from_first_page_to_last(page, exported):
    page.goto((exported / "html/index.html").as_uri())
    page.locator(".contents a").first.click()
    for name, notebook in zip(PAGES, NAMES):
        page.wait_for_url(f"**/{name}")
        page.wait_for_function("window.MathJax?.startup?.promise?.then(() => true)")
        assert raw_mathematics(page, "body") == []
        assert page.locator("details:not([open]) > summary:has-text('Solution')").count() == len(
            cells(notebook, "solution")
        )
        if name != PAGES[-1]:
            page.locator("a[rel=next]").first.click()
