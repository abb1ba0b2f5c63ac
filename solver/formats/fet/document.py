"""A .fet file as a tree whose nodes know their line, and whether anything has read them."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from solver.formats.text_files import Source, is_whole, shown
from solver.model import InputError

Value = TypeVar("Value")

MOST_TAGS = 1_000_000  # Opening and closing ones, and attributes.
DEEPEST = 12
_OTHER_MODES = {
    "mornings and afternoons": ("Mornings_Afternoons", r"algeria|morocco|ma(?![a-z])"),
    "block planning": ("Block_Planning", r"bp"),
    "terms": ("Terms", r"mathmake"),
}


class Node(Element):
    """A field may have several spellings, of which the first is named in errors."""

    place = ""
    was_read = False

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def every(self, *names: str) -> list["Node"]:
        found: list[Any] = [child for child in self if child.tag in names]
        for child in found:
            child.was_read = True
        return found

    def within(self, section: str, *names: str) -> list["Node"]:
        return [node for part in self.every(section) for node in part.every(*names)]

    def one(self, *names: str) -> "Node":
        if not (found := self.every(*names)):
            raise self.error(f"<{self.tag}> lacks its <{names[0]}>.")
        return found[0]

    @property
    def words(self) -> str:
        return self.text or ""

    def optional(self, *names: str) -> str:
        return next((child.words for child in self.every(*names)), "")

    def number(self, *names: str, most: int = 1_000_000, default: int | None = None) -> int:
        if default is not None and not self.optional(*names).strip():
            return default
        field = self.one(*names)
        if not (is_whole(word := field.words.strip()) and 0 <= int(word) <= most):
            cause = f"must be a whole number from 0 to {most:,}, not {shown(word)}"
            raise field.error(f"<{field.tag}> {cause}.")
        return int(word)

    def flag(self, name: str, default: bool = False) -> bool:
        if not (word := self.optional(name).strip().lower()):
            return default
        if word not in ("true", "yes", "false", "no"):
            raise self.one(name).error(f"<{name}> must be true or false, not {shown(word)}.")
        return word in ("true", "yes")

    def look_up(self, what: str, known: Mapping[str, Value]) -> Value:
        if self.words not in known:
            raise self.error(f"There is no {what} {shown(self.words)}.")
        return known[self.words]

    def skip(self) -> None:
        """Count it all as read, because the report accounts for it as a whole."""
        for node in self.nodes():
            node.was_read = True

    def nodes(self) -> Iterator["Node"]:
        return self.iter()  # type: ignore[return-value]


class _Builder(TreeBuilder):
    def __init__(self, source: Source) -> None:
        super().__init__(element_factory=Node)
        self._source, self._depth = source, 0
        self.parser = DefusedXMLParser(target=self)

    @property
    def place(self) -> str:
        return f"{self._source.name}, line {self.parser.parser.CurrentLineNumber}"

    def start(self, tag: Any, attributes: Any) -> Element:
        node: Any = super().start(tag, attributes)
        node.place, self._depth = self.place, self._depth + 1
        if self._depth > DEEPEST:
            raise node.error(f"Elements are nested more than {DEEPEST} deep.")
        return node

    def end(self, tag: str) -> Element:
        self._depth -= 1
        return super().end(tag)


def parse(source: Source) -> Node:
    if source.text.count("<") + source.text.count('="') > MOST_TAGS:
        raise source.error(f"At most {MOST_TAGS:,} XML tags and attributes are supported.")
    builder = _Builder(source)
    try:
        builder.parser.feed(source.text)
        root = builder.parser.close()
    except ParseError as error:
        cause = f"This is not well-formed XML: {ErrorString(error.code)}."
        raise InputError(f"{source.name}, line {error.position[0]}: {cause}") from None
    except DefusedXmlException:
        raise InputError(f"{builder.place}: XML entities are not accepted.") from None
    if root.tag.lower() != "fet":
        raise root.error(f"This is not a FET file: it begins with {shown(root.tag)}.")
    _require_usual_mode(root)
    return root


def _require_usual_mode(root: Node) -> None:
    """Before the mode had an element, each had its own build, told by the version's suffix."""
    mode, suffix = root.optional("Mode").strip(), root.get("version", "").partition("-")[2]
    for name, (stated, build) in _OTHER_MODES.items():
        if mode == stated or (not mode and re.match(build, suffix)):
            raise root.error(
                f"It is in FET's mode for {name}; only the official mode is supported."
            )
    if mode not in ("", "Official"):
        raise root.error(f"It is in the mode {shown(mode)}; only the official mode is supported.")
