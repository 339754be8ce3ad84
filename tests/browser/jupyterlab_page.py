"""The few things that the tests do in JupyterLab."""

import uuid

PANEL = "window.jupyterapp.shell.currentWidget"


def command(page, name):
    page.evaluate("name => window.jupyterapp.commands.execute(name).then(() => null)", name)


def open_lesson(page, lab, name):
    page.goto(f"{lab.address}/lab/workspaces/{uuid.uuid4().hex}/tree/{name}?token={lab.token}")
    page.wait_for_function(
        f"window.jupyterapp && {PANEL}?.sessionContext?.session?.kernel?.status === 'idle'"
    )


def run_all(page):
    command(page, "notebook:run-all-cells")
    page.wait_for_function(f"{PANEL}.sessionContext.session.kernel.status === 'idle'")
    page.wait_for_selector(".jp-Notebook .widget-vbox", state="attached")


def stop_kernel(page):
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")


def cells_tagged(page, tag):
    positions = page.evaluate(
        f"""tag => {PANEL}.content.widgets.flatMap(
            (cell, i) => (cell.model.getMetadata('tags') || []).includes(tag) ? [i] : [])""",
        tag,
    )
    return [page.locator(".jp-Notebook .jp-Cell").nth(i) for i in positions]


def raw_mathematics(page, root):
    """Return visible text that still looks like LaTeX, and MathJax's own error marks."""
    return page.evaluate(
        r"""root => {
            const found = [...document.querySelectorAll(
                'mjx-merror, [data-mml-node=merror], [mathcolor=red], [fill=red]')]
                .map(mark => 'error: ' + mark.textContent);
            const walker = document.createTreeWalker(document.querySelector(root), 4);
            while (walker.nextNode()) {
                const text = walker.currentNode;
                const skipped = 'pre, code, style, script, .cm-editor, mjx-container, '
                    + '.jp-Placeholder';
                if (/\$|\\[a-z]{2}/.test(text.data) && !text.parentElement.closest(skipped))
                    found.push(text.data.slice(0, 80));
            }
            return found;
        }""",
        root,
    )
