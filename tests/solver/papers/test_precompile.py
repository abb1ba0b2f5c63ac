import subprocess
import sys
from pathlib import Path

from solver.papers.operators.gene_sweep import sweep
from solver.search import is_compiled, warm_up
from tests.solver.search.small import lecture, problem, solved


def test_warming_up_leaves_a_search_nothing_to_compile():
    warm_up("genetic")
    solved(problem(lecture("A"), lecture("B"), periods=1), algorithm="genetic", iterations=500)

    assert is_compiled("genetic")
    assert len(sweep.signatures) == 1


def test_the_default_does_not_import_the_papers_algorithms():
    code = "import sys, solver.search; sys.exit('solver.papers' in sys.modules)"

    assert (
        subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[3]).returncode == 0
    )
