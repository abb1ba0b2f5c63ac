"""The time and memory that a real web process needs to refuse an upload past a limit.

python -m benchmarks.refusals        (Linux only; fails beyond 2 s or 500 MB)
"""

import json
import re
import struct
import sys
import time
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import requests
from openpyxl import Workbook

from benchmarks.serving import HOST, installation, web_process

MOST_SECONDS, MOST_MEGABYTES = 2, 500
MB = 2**20
SHEET, STYLES = "xl/worksheets/sheet1.xml", "xl/styles.xml"
ROW = b'<row><c t="inlineStr"><is><t>Algebra</t></is></c><c><v>2</v></c></row>'
CTT = "Name: x\nCourses: {}\nRooms: 1\nDays: 5\nPeriods_per_day: 4\nCurricula: 0\nConstraints: 0\n"


def workbook(part: str, before: bytes, markup: bytes) -> bytes:
    """An empty sheet of lectures, with more markup in one part."""
    book, plain, made = Workbook(), BytesIO(), BytesIO()
    book.active.title = "Lectures"
    book.active.append(["course", "length"])
    book.save(plain)
    with ZipFile(plain) as source, ZipFile(made, "w", ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(before, markup + before, name == part))
    return made.getvalue()


def with_rows(markup: bytes) -> bytes:
    return workbook(SHEET, b"</sheetData>", markup)


def understated() -> bytes:
    data = bytearray(workbook(STYLES, b"</styleSheet>", b" " * 600 * MB))
    entry = data.rindex(b"PK\x01\x02", 0, data.rindex(STYLES.encode()))
    struct.pack_into("<I", data, entry + 24, 100)
    return bytes(data)


def json_with_rooms(count: int) -> bytes:
    grid = {"days": ["Monday"], "periods": ["08:00-09:00"]}
    rooms = [{"code": f"R{number}"} for number in range(count)]
    problem = {"format": "timetable-problem", "version": 1, "name": "Large", "grid": grid}
    return json.dumps(problem | {"rooms": rooms}).encode()


FILES: dict[str, Callable[[], bytes]] = {
    "100 MB.csv": lambda: b"x" * 100 * MB,
    "a million rows.csv": lambda: b"student,course\n" + b"student-1,course-1\n" * 10**6,
    "499,000 lectures.csv": lambda: b"course,length,weeks\n" + b"Algebra,2,odd\n" * 499_000,
    "one row of 3 million cells.csv": lambda: b"name,capacity\n" + b"abcde," * 2_999_000,
    "20 million empty rows.csv": lambda: b"name" + b"\n" * 20_000_000,
    "unpacks to 600 MB.xlsx": lambda: with_rows(b" " * 600 * MB),
    "the same, but says 100 bytes.xlsx": understated,
    "a million rows.xlsx": lambda: with_rows(ROW * 10**6),
    "499,000 lectures.xlsx": lambda: with_rows(ROW * 499_000),
    "24 million empty cells.xlsx": lambda: with_rows(b"<c/>" * 24_000_000),
    "4 million styles.xlsx": lambda: workbook(STYLES, b"</cellXfs>", b"<xf/>" * 4_000_000),
    "row 999,999,999.xlsx": lambda: with_rows(b'<row r="999999999"><c><v>1</v></c></row>'),
    "120 MB.json": lambda: b" " * 120 * MB,
    "999,000 rooms.json": lambda: json_with_rooms(999_000),
    "9 million objects.json": lambda: b"[" + b"{}," * 9_000_000 + b"{}]",
    "7 million tags.fet": lambda: b"<fet>" + b"<a/>" * 7_000_000 + b"</fet>",
    "a billion courses.ctt": lambda: CTT.format(10**9).encode(),
    "a billion events.tim": lambda: b"1000000000 10 10 1000000000\n",
}


def measure(name: str, data: bytes, term: int, token: str) -> bool:
    route = f"terms/{term}/sheets" if name.endswith((".csv", ".xlsx")) else "imports"
    with web_process() as port, requests.Session() as session:
        session.trust_env, site = False, f"http://{HOST}:{port}"
        session.get(f"{site}/healthz")
        headers = {"Authorization": f"Token {token}"}
        request = requests.Request(
            "POST", f"{site}/api/v1/{route}/", headers, {"file": (name, data)}
        )
        prepared, start = request.prepare(), time.perf_counter()
        answer = session.send(prepared)
        seconds, megabytes = time.perf_counter() - start, _peak_of_child()
    print(f"{name:36} {answer.status_code} {seconds:4.1f} s {megabytes:4} MB  {answer.text[-90:]}")
    return answer.status_code == 400 and seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES


def _peak_of_child() -> int:
    statuses = (Path(f"/proc/{pid}/status") for pid in _children())
    return max(int(re.findall(r"VmHWM:\s+(\d+)", one.read_text())[0]) >> 10 for one in statuses)


def _children() -> list[str]:
    return Path("/proc/thread-self/children").read_text().split()


def main() -> None:
    with installation():
        from rest_framework.authtoken.models import Token

        from solver.generators import sample_faculty
        from timetable_web.accounts.models import User
        from timetable_web.terms.problems import create_term

        token = Token.objects.create(user=User.objects.create_superuser("admin")).key
        term = create_term(sample_faculty()).pk
        passed = [measure(name, make(), term, token) for name, make in FILES.items()]
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()
