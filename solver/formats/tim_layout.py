"""The layout of .tim files: whole numbers, on lines that mean nothing."""

from collections.abc import Iterator

from solver.formats.text_files import Row, Source, is_whole, shown


class Numbers:
    """A file's words, read in order. Their lines are looked for only to report a fault."""

    def __init__(self, source: Source, skip: int) -> None:
        self._source = source
        self._words = source.text.split()
        self._next = skip

    def __len__(self) -> int:
        return len(self._words) - self._next

    def take(self, what: str, most: int) -> int:
        word = self._words[self._next]
        self._next += 1
        if is_whole(word) and 0 <= int(word) <= most:
            return int(word)
        return word_at(self._source, self._next - 1).number(0, what, most=most)

    def matrix(self, height: int, width: int, allowed: tuple[str, ...]) -> Iterator[list[str]]:
        for _ in range(height):
            words = self._words[self._next : self._next + width]
            if wrong := set(words).difference(allowed):
                column = min(map(words.index, wrong))
                cause = f"Expected {' or '.join(allowed)}, found {shown(words[column])}."
                raise word_at(self._source, self._next + column).error(cause)
            self._next += width
            yield words

    def columns(self, height: int, width: int, holding: str = "1") -> list[tuple[int, ...]]:
        """For each row of a 0/1 matrix, the columns that hold the given value."""
        rows = self.matrix(height, width, ("0", "1"))
        return [tuple(n for n, word in enumerate(row) if word == holding) for row in rows]


def word_at(source: Source, position: int) -> Row:
    for row in source.rows():
        if position < len(row.words):
            return row._replace(words=[row.words[position]])
        position -= len(row.words)
    raise source.error("It ends too early.")
