import pytest
from jupyterlab_page import (
    PANEL,
    cells_tagged,
    command,
    open_lesson,
    raw_mathematics,
    run_all,
    stop_kernel,
)
from lessons import NAMES, cells

from geoteach import datasets


def wait_for_new_picture(page, image, before):
    page.wait_for_function(
        "([image, before]) => image.src !== before && image.naturalWidth > 0",
        arg=[image.element_handle(), before],
    )


def nudge(page, explorer):
    """Move the explorer's first control, and wait for another picture."""
    image, control = explorer.locator("img"), explorer.locator(".noUi-handle, select, input").first
    before, tag = image.get_attribute("src"), control.evaluate("control => control.tagName")
    if tag == "SELECT":
        control.select_option(index=1)
    elif tag == "INPUT":
        control.click()
    else:
        control.press("ArrowLeft")
    wait_for_new_picture(page, image, before)


def test_the_lab_opens_at_lesson_00_with_pictures_and_no_widgets(page, lab):
    page.goto(f"{lab[0]}/?token={lab[1]}")
    page.wait_for_selector(".jp-Notebook h1:has-text('Start here')")
    cells_tagged(page, "explorer")[0].locator(".jp-RenderedImage img").wait_for()
    cells_tagged(page, "derivation")[0].locator("mjx-container").first.wait_for()
    assert "widget" not in page.locator(".jp-Notebook").inner_text().lower()


@pytest.mark.parametrize("name", NAMES)
def test_a_lesson_runs_renders_and_responds(page, lab, name):
    open_lesson(page, lab, name)
    run_all(page)
    for cell in cells_tagged(page, "derivation"):
        cell.locator(".jp-RenderedLatex mjx-container").first.wait_for()
        cell.get_by_text("Step by step").first.wait_for()
    for cell in cells_tagged(page, "explorer"):
        cell.locator(".widget-vbox").wait_for()
        if not name.startswith("14"):
            nudge(page, cell.locator(".geoteach-explorer"))
    assert not page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count()
    text = page.locator(".jp-Notebook").inner_text()
    assert "Loading widget" not in text and "Error displaying widget" not in text
    assert text.count(": not attempted.") == len(cells(name, "exercise"))
    assert raw_mathematics(page, ".jp-Notebook") == []
    if name == NAMES[1]:
        solve_first_exercise(page)
    elif name == NAMES[6]:
        drag_without_backlog(page)
        present(page, name)
    elif name == NAMES[14]:
        upload_and_download(page)
    stop_kernel(page)


def solve_first_exercise(page):
    cell = cells_tagged(page, "exercise")[0]
    for answer, feedback in [("12.43167", "left the weights out"), ("12.4341", "1.1: correct")]:
        cell.locator(".cm-content").fill(f'check("1.1", {answer})')
        page.keyboard.press("Control+Enter")
        cell.get_by_text(feedback).wait_for()


def drag_without_backlog(page):
    """Send values faster than a kernel can draw: most must be skipped, and the last must win."""
    explorer = page.locator(".geoteach-explorer")
    explorer.locator("img").evaluate(
        """image => {
            window.pictures = 0;
            new MutationObserver(() => window.pictures++)
                .observe(image, {attributeFilter: ['src']});
        }"""
    )
    explorer.locator(".noUi-target").first.evaluate(
        "slider => { for (let tx = -12; tx <= 10; tx += 0.5) slider.noUiSlider.set(tx); }"
    )
    explorer.get_by_text("ξᵀξ = 782.3").wait_for()
    assert page.evaluate("window.pictures") <= 5


def present(page, name):
    if not page.evaluate("window.jupyterapp.commands.hasCommand('deck:start')"):
        return  # the lessons do not depend on jupyterlab-deck
    page.evaluate(f"{PANEL}.content.activeCellIndex = 0")
    command(page, "deck:start")
    shown = page.locator(".jp-deck-mod-visible")
    while not shown.get_by_text("Step by step").count():
        command(page, "deck:forward")
    shown.get_by_text("Step by step").click()
    shown.locator("mjx-mphantom").first.wait_for(state="attached")
    shown.get_by_text("Next step").click()
    shown.locator("mjx-mphantom").first.wait_for(state="detached")
    for _ in cells(name):
        if shown.locator(".geoteach-explorer").count():
            break
        command(page, "deck:forward")
    nudge(page, shown.locator(".geoteach-explorer"))
    command(page, "deck:stop")


def upload_and_download(page):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose files").click()
    chooser.value.set_files(sorted(datasets.FOLDER.glob("trilateration_*")))
    with page.expect_download() as download:
        page.get_by_role("link", name="adjusted.csv").click()
    assert b"1,0.004367,-0.001837" in download.value.path().read_bytes()
