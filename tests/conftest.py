import os
from pathlib import Path

from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
os.environ["LANGUAGE"] = "en"  # the window's tests find things by their English names

# numba writes a cache's index and its data without a lock, so two workers that compile one kernel at once
# can leave them mismatched. Each worker but the first has its own, where ./dev clears it with the rest.
_worker = os.environ.get("PYTEST_XDIST_WORKER", "gw0")
if _worker != "gw0":
    os.environ["NUMBA_CACHE_DIR"] = str(Path(__file__).parent.parent / "core" / "__pycache__" / _worker)
