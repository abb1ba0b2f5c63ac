"""The layout of .ctt and .ectt files: `Key: value` lines, then sections of rows."""

from solver.formats.text_files import Row, Source, shown

# For each section, the header that declares its length, and its key in LIMITS if it has one.
_DECLARED_BY = {
    "COURSES": ("Courses", "courses"),
    "ROOMS": ("Rooms", "rooms"),
    "CURRICULA": ("Curricula", "groups"),
    "UNAVAILABILITY_CONSTRAINTS": ("Constraints", None),
    "ROOM_CONSTRAINTS": ("RoomConstraints", None),
}
_SYNONYMS = {"unavailabilityconstraints": "constraints"}


class Sections:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._headers: dict[str, Row] = {}
        self._rows: dict[str, list[Row]] = {name: [] for name in _DECLARED_BY}
        current = None
        for row in source.rows():
            heading = row.words[0].upper() if len(row.words) == 1 else ""
            if heading == "END.":
                break
            if heading.endswith(":") and heading[:-1] in self._rows:
                current = self._rows[heading[:-1]]
            elif current is None:
                self._read_header(row)
            elif heading.endswith(":"):
                raise row.error(f"There is no section {shown(row.words[0])}.")
            else:
                current.append(row)
        self._compare_counts()

    def __getitem__(self, section: str) -> list[Row]:
        return self._rows[section]

    def optional(self, key: str) -> Row | None:
        return self._headers.get(key.lower())

    def header(self, key: str) -> Row:
        """A line that must be there, and must hold one value."""
        if (row := self.optional(key)) is None:
            raise self._source.error(f'The line "{key}:" is missing from its beginning.')
        if len(row.words) != 1:
            raise row.error(f'"{key}:" must be followed by one number.')
        return row

    def _read_header(self, row: Row) -> None:
        line = " ".join(row.words)
        key, colon, value = line.partition(":")
        if not colon:
            raise row.error(f'Expected "COURSES:" or a line like "Days: 5", found {shown(line)}.')
        key = key.strip().lower()
        self._headers[_SYNONYMS.get(key, key)] = row._replace(words=value.split())
        for header, limit in _DECLARED_BY.values():
            if limit and key == header.lower():
                self.header(header).declared(0, limit)

    def _compare_counts(self) -> None:
        """A file that was cut short shows here."""
        for section, (key, limit) in _DECLARED_BY.items():
            if limit or self.optional(key):
                row, found = self.header(key), len(self[section])
                if (declared := row.number(0, "The count")) != found:
                    raise row.error(f"It declares {declared} rows of {section}, but has {found}.")
