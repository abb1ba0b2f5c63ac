"""The layout of .tim files: a stream of integers, in which line breaks have no meaning."""

from collections.abc import Iterator

from solver.formats.text_files import Row, SourceFile, is_integer, quote_input


class NumberStream:
    """Reads a file's numbers in order. A line number is worked out only to report an error."""

    def __init__(self, source: SourceFile, skip: int) -> None:
        self._source = source
        self._words = source.text.split()
        self._cursor = skip

    def __len__(self) -> int:
        return len(self._words) - self._cursor

    def read_integer(self, label: str, maximum: int) -> int:
        word = self._words[self._cursor]
        self._cursor += 1
        if is_integer(word) and 0 <= int(word) <= maximum:
            return int(word)
        return word_at(self._source, self._cursor - 1).integer(0, label, maximum=maximum)

    def read_matrix(self, height: int, width: int, allowed: tuple[str, ...]) -> Iterator[list[str]]:
        for _ in range(height):
            words = self._words[self._cursor : self._cursor + width]
            if invalid := set(words).difference(allowed):
                column = min(map(words.index, invalid))
                cause = f"Expected {' or '.join(allowed)}, found {quote_input(words[column])}."
                raise word_at(self._source, self._cursor + column).error(cause)
            self._cursor += width
            yield words

    def read_sparse_matrix(
        self, height: int, width: int, value: str = "1"
    ) -> list[tuple[int, ...]]:
        """For each row of a 0/1 matrix, the columns that hold the given value."""
        rows = self.read_matrix(height, width, ("0", "1"))
        return [tuple(column for column, word in enumerate(row) if word == value) for row in rows]


def word_at(source: SourceFile, index: int) -> Row:
    """Return the file's word at this index, as a row that knows its line number."""
    for row in source.rows():
        if index < len(row.words):
            return row._replace(words=[row.words[index]])
        index -= len(row.words)
    raise source.error("It ends too early.")
