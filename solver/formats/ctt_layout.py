"""The layout of .ctt and .ectt files: `Key: value` lines, then sections of rows."""

from solver.formats.text_files import Row, SourceFile, quote_input

# For each section, the header that declares its length, and its key in LIMITS if it has one.
_COUNT_HEADERS = {
    "COURSES": ("Courses", "courses"),
    "ROOMS": ("Rooms", "rooms"),
    "CURRICULA": ("Curricula", "groups"),
    "UNAVAILABILITY_CONSTRAINTS": ("Constraints", None),
    "ROOM_CONSTRAINTS": ("RoomConstraints", None),
}
_HEADER_SYNONYMS = {"unavailabilityconstraints": "constraints"}


class CttSections:
    """The headers and sections of a .ctt or .ectt file. `sections[name]` gives a section's rows."""

    def __init__(self, source: SourceFile) -> None:
        self._source = source
        self._headers: dict[str, Row] = {}
        self._rows: dict[str, list[Row]] = {name: [] for name in _COUNT_HEADERS}
        section_rows = None
        for row in source.rows():
            heading = row.words[0].upper() if len(row.words) == 1 else ""
            if heading == "END.":
                break
            if heading.endswith(":") and heading[:-1] in self._rows:
                section_rows = self._rows[heading[:-1]]
            elif section_rows is None:
                self._read_header(row)
            elif heading.endswith(":"):
                raise row.error(f"There is no section {quote_input(row.words[0])}.")
            else:
                section_rows.append(row)
        self._check_row_counts()

    def __getitem__(self, section: str) -> list[Row]:
        return self._rows[section]

    def optional_header(self, key: str) -> Row | None:
        return self._headers.get(key.lower())

    def header(self, key: str) -> Row:
        """Return a required header line, which must hold exactly one value."""
        if (row := self.optional_header(key)) is None:
            raise self._source.error(f'The line "{key}:" is missing from its beginning.')
        if len(row.words) != 1:
            raise row.error(f'"{key}:" must be followed by one number.')
        return row

    def _read_header(self, row: Row) -> None:
        line = " ".join(row.words)
        key, colon, value = line.partition(":")
        if not colon:
            raise row.error(
                f'Expected "COURSES:" or a line like "Days: 5", found {quote_input(line)}.'
            )
        key = key.strip().lower()
        self._headers[_HEADER_SYNONYMS.get(key, key)] = row._replace(words=value.split())
        for header, limit_key in _COUNT_HEADERS.values():
            if limit_key and key == header.lower():
                self.header(header).limited_count(0, limit_key)

    def _check_row_counts(self) -> None:
        """Compare each section's length with its header, which catches truncated files."""
        for section, (key, limit_key) in _COUNT_HEADERS.items():
            if limit_key or self.optional_header(key):
                row, actual = self.header(key), len(self[section])
                if (declared := row.integer(0, "The count")) != actual:
                    raise row.error(f"It declares {declared} rows of {section}, but has {actual}.")
