"""Keep the import paths of the first release working. Nothing new belongs here."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Old path and present path, both after "geoteach.".
MOVED = {
    "classroom.drawing": "classroom.kit.drawing",
    "classroom.exercises.datum": "classroom.exercises",
    "classroom.exercises.estimation": "classroom.exercises",
    "classroom.exercises.frames": "classroom.exercises",
    "classroom.exercises.marking": "classroom.kit.marking",
    "classroom.exercises.quality": "classroom.exercises",
    "classroom.explorer": "classroom.kit.explorer",
    "classroom.explorers.datum": "classroom.explorers",
    "classroom.explorers.estimation": "classroom.explorers",
    "classroom.explorers.frames": "classroom.explorers",
    "classroom.explorers.quality": "classroom.explorers",
    "classroom.explorers.stage": "classroom.common.trilateration",
    "classroom.explorers.upload": "classroom.lessons.l14_your_own_data.explorers",
    "classroom.export": "publish.export",
    "classroom.homework": "publish.homework",
    "classroom.homework.problems": "publish.homework.problems",
    "classroom.homework.roster": "publish.homework.roster",
    "classroom.refresh": "publish.refresh",
    "classroom.steps": "classroom.kit.stepping",
    "classroom.workbook": "publish.workbook",
    "io.csv_output": "io.write.csv_output",
    "io.gama": "io.read.gama",
    "io.gama_observations": "io.read.gama.observations",
    "io.json_output": "io.write.json_output",
    "io.quantities": "io.read.cells.quantities",
    "io.report": "io.write.report",
    "io.rows": "io.read.columns",
    "io.sheets": "io.read.cells.sheets",
    "io.svg": "io.write.svg",
    "io.tables": "io.read.observations",
    "io.text_output": "io.write.text_output",
    "io.vocabulary": "io.read.columns",
    "io.xml_tree": "io.read.gama.xml_tree",
    "network.cofactors": "network.solve.cofactors",
    "network.datum": "network.solve.datum",
    "network.diagnosis": "network.solve.diagnosis",
    "network.equations": "network.solve.equations",
    "network.hints": "network.solve.hints",
    "network.kinds": "network.model.kinds",
    "network.loops": "network.assess.loops",
    "network.observations": "network.model.observations",
    "network.plan": "network.result.plan",
    "network.points": "network.model.points",
    "network.quality": "network.assess.quality",
    "network.simulation": "network.assess.simulation",
    "network.solver": "network.solve.solver",
    "network.start": "network.solve.start",
    "network.start.frame": "network.solve.start.frame",
    "network.start.loci": "network.solve.start.loci",
    "network.start.plane": "network.solve.start.plane",
    "network.start.sights": "network.solve.start.sights",
    "network.start.space": "network.solve.start.space",
    "network.stochastic": "network.model.stochastic",
    "network.tables": "network.result.tables",
    "network.weights": "network.model.weights",
}


class OldPaths:
    """Python asks this for every import. For an old path it hands over the moved module."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        """Claim the old paths, and leave all others to Python."""
        package, _dot, path = name.partition(".")
        if package == "geoteach" and path in MOVED:
            return ModuleSpec(name, self)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        """Put the moved module in the place of the empty one."""
        path = module.__name__.removeprefix("geoteach.")
        sys.modules[module.__name__] = import_module(f"geoteach.{MOVED[path]}")


# First in line, or Python would load a moved package's modules a second time.
sys.meta_path.insert(0, OldPaths())
