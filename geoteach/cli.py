"""The ``geoteach`` command: arguments only. The classroom is imported when it is needed."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from geoteach import __version__, progress
from geoteach.display import printable
from geoteach.errors import GeoteachError
from geoteach.frames.rotation import CONVENTIONS
from geoteach.io import read_network, read_pairs, to_csv, to_html, to_json, to_text
from geoteach.io.files import require_apart, write_whole
from geoteach.network import adjust


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 0 with a result, 2 for a refusal."""
    words = list(sys.argv[1:] if argv is None else argv)
    cut = words.index("--") if words[:1] == ["lab"] and "--" in words else len(words)
    arguments = _parser().parse_args(words[:cut])
    arguments.jupyter = words[cut + 1 :]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows pipe may have no σ
    try:
        return arguments.run(arguments) or 0
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (GeoteachError, OSError) as error:
        print(printable(f"geoteach: {error}"), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "geoteach", description="A workbook on least-squares adjustment of geodetic networks."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[..., int | None], text: str) -> Callable[..., object]:
        subparser = commands.add_parser(name, help=text, description=text)
        subparser.set_defaults(run=run)
        return subparser.add_argument

    add = command(
        "lab", _lab, "copy the missing lessons and open JupyterLab; its options go after --"
    )
    add("folder", metavar="DIR", nargs="?", type=Path, default=Path("geodesy-workbook"))

    add = command("init", _init, "copy the missing lessons; never overwrites a file")
    add("folder", metavar="DIR", type=Path)

    add = command("adjust", _adjust, "adjust a network from tables or gama-local XML")
    add("files", metavar="FILE", nargs="+", type=Path)
    add("--points", metavar="FILE", type=Path, help="a table of points")
    add("--datum", metavar="ID,ID,...", help="adjust freely on these points, whatever their roles")
    add("--sigma", choices=["apriori", "aposteriori"], help="scale of the standard deviations")
    add("--angles", choices=["gon", "deg", "dms"], help="unit of angles that name none")
    add("--axes", choices=["en", "ne"], help="x east and y north (default), or the reverse")
    add(
        "--alpha",
        metavar="A",
        type=float,
        help="level of all tests (default 0.001 for w, 0.05 global)",
    )
    add("--json", action="store_true", help="print everything as JSON")
    add("--report", metavar="OUT.html", type=Path, help="write a report with a map")
    add("--output", metavar="OUT.csv", type=Path, help="write the adjusted points")

    add = command("helmert", _helmert, "fit a Helmert transformation to a table of point pairs")
    add("file", metavar="FILE", type=Path)
    add("--convention", choices=CONVENTIONS, required=True, help="sign of the rotations")
    add("--parameters", type=int, choices=[3, 4, 7], help="default: 7, or 4 without z")
    add("--json", action="store_true", help="print everything as JSON")
    add("--report", metavar="OUT.html", type=Path, help="write a report")

    add = command("export", _export, "write the course as slides, a site or student notebooks")
    add("form", choices=["slides", "html", "student"])
    add("folder", metavar="DIR", type=Path)
    add(
        "--from",
        dest="lessons",
        metavar="DIR",
        type=Path,
        help="export your own copy of the lessons",
    )

    add = command("assign", _assign, "write a different simulated problem for each student")
    add("kind", choices=["levelling", "trilateration", "gnss", "helmert"])
    add("--students", metavar="FILE", type=Path, required=True, help="one name a line, or a table")
    add("--out", metavar="DIR", type=Path, required=True, help="the key goes to DIR-key")
    add("--seed", metavar="N", type=int, default=0, help="keep it secret, and change it each term")
    add("--blunder", action="store_true", help="plant one detectable blunder in each problem")

    add = command("refresh", _refresh, "re-run notebooks in place and store their outputs")
    add("notebooks", metavar="PATH", nargs="+", type=Path, help="notebooks, or a folder of them")
    return parser


def _adjust(a: argparse.Namespace) -> None:
    require_apart(filter(None, [a.report, a.output]), filter(None, [*a.files, a.points]))
    datum = (
        None if a.datum is None else [name.strip() for name in a.datum.split(",") if name.strip()]
    )
    gc.set_threshold(100_000)  # or Python keeps searching a large file's rows for garbage
    with progress.on_terminal():
        result = adjust(
            read_network(*a.files, points=a.points, angles=a.angles, axes=a.axes),
            datum=datum,
            sigma=a.sigma,
            alpha=a.alpha,
        )
        text = to_json(result) if a.json else to_text(result)
        files = {a.output: to_csv(result)} if a.output else {}
        if a.report:
            files[a.report] = to_html(result, ", ".join(path.name for path in a.files))
        write_whole(files)
    print(text)


def _helmert(a: argparse.Namespace) -> None:
    require_apart(filter(None, [a.report]), [a.file])
    fit = read_pairs(a.file).fit(convention=a.convention, parameters=a.parameters)
    write_whole({a.report: to_html(fit, a.file.name)} if a.report else {})
    print(to_json(fit) if a.json else to_text(fit))


def _init(a: argparse.Namespace) -> None:
    from geoteach.publish.workbook import copy_workbook

    copied, kept = copy_workbook(a.folder)
    print(f"{a.folder}: {copied} files copied, {kept} of yours kept as they are.", flush=True)


def _lab(a: argparse.Namespace) -> int:
    from geoteach.publish.workbook import open_lab

    _init(a)
    return open_lab(a.folder, a.jupyter)


def _export(a: argparse.Namespace) -> None:
    from geoteach.publish.export import export

    export(a.form, a.folder, a.lessons, report=print)


def _assign(a: argparse.Namespace) -> None:
    from geoteach.publish.homework import assign

    print(assign(a.kind, a.students, a.out, seed=a.seed, blunder=a.blunder))


def _refresh(a: argparse.Namespace) -> None:
    from geoteach.publish.refresh import refresh

    refresh(a.notebooks, report=print)
