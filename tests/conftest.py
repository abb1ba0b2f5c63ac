from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The public benchmarks and the judge, which lie beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("There is no ../shared folder beside the checkout.")
    return SHARED
