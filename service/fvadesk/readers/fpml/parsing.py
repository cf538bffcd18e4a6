"""From bytes to elements, with no DTD, no entities, and bounded depth and size."""

import codecs
import re
from functools import lru_cache, partial
from xml.parsers import expat

from fvadesk.readers.fpml.elements import Element, quoted
from fvadesk.solver.errors import InvalidInput, TooLarge

DEEPEST = 64
MOST_ELEMENTS = 2_000_000
_HEAD = 65_536
# UTF-32's marks start like UTF-16's, so they come first.
_STARTS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]{1,40})["']""")
_CHARACTER_SETS = ("utf-8", "ascii", "iso8859", "cp", "mac", "koi8", "shift_jis", "euc", "gb", "big5")
_FPML = re.compile(r"https?://www\.fpml\.org/(?:[0-9]{4}/)?FpML-([0-9])")
_FPML_DECLARED = re.compile(r"""xmlns(?::[\w.-]{1,60})?\s?=\s?["']""" + _FPML.pattern)


def _marked_encoding(data: bytes) -> str | None:
    return next((name for start, name in _STARTS if data.startswith(start)), None)


def is_fpml(data: bytes) -> bool:
    """Other XML counts too, so that it is refused as what it is, unless it is a page or a spreadsheet."""
    head = data[:_HEAD].decode(_marked_encoding(data) or "latin-1", "replace").lstrip().lower()
    is_xml = head.startswith(("<?xml", "<!doctype")) and not re.search("<html|office:spreadsheet", head)
    return is_xml or (head.startswith("<") and "fpml" in head)


def _decoded(data: bytes) -> str:
    declared = _DECLARED.match(data[:_HEAD])
    encoding = _marked_encoding(data)
    if encoding is None:
        encoding = declared[1].decode() if declared else "utf-8"
        # A declaration that can be read byte by byte is not in UTF-16, whatever it says.
        encoding = "utf-8" if encoding.lower().startswith("utf-16") else encoding
        if not _is_character_set(encoding):
            raise InvalidInput("body", f"declares the unknown encoding {quoted(encoding)}", None, "UTF-8")
    try:
        return data.decode(encoding).lstrip()
    except UnicodeDecodeError as error:
        cause = f"is not {encoding} text at byte {error.start}"
        raise InvalidInput("body", cause, None, "the encoding that its XML declaration names") from None


def _is_character_set(encoding: str) -> bool:
    try:
        return codecs.lookup(encoding).name.startswith(_CHARACTER_SETS)
    except LookupError:
        return False


def _name(tag: str, *, needs_namespace: bool) -> str:
    namespace, _, local = tag.rpartition(" ")
    version = _FPML.match(namespace)
    if version and version[1] != "5":
        raise InvalidInput("body", f"is FpML {version[1]}", namespace[:100], "FpML 5")
    return local if version or not (namespace or needs_namespace) else f"{{{namespace[:60]}}}{local}"


class _Builder:
    def __init__(self, *, needs_namespace: bool) -> None:
        """Elements in no namespace are FpML's, unless the document declares FpML's own."""
        self.top = self.current = Element("", None, None, None)
        self.texts: list[list[str]] = [[]]
        self.children: list[list[Element]] = [[]]
        self.count = 0
        self.name = lru_cache(4096)(partial(_name, needs_namespace=needs_namespace))

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.count += 1
        if self.count > MOST_ELEMENTS:
            raise TooLarge("body", "has too many elements", None, f"at most {MOST_ELEMENTS:,}")
        if len(self.texts) > DEEPEST:
            raise TooLarge("body", "is nested too deeply", None, f"at most {DEEPEST} levels")
        if tag.endswith("FpML") and not (version := attributes.get("version", "5")).startswith("5"):
            raise InvalidInput("body", f"is FpML {quoted(version)}", None, "FpML 5")
        self.current = Element(self.name(tag), self.current, attributes.get("id"), attributes.get("href"))
        self.children[-1].append(self.current)
        self.children.append([])
        self.texts.append([])

    def text(self, text: str) -> None:
        self.texts[-1].append(text)

    def end(self, _tag: str) -> None:
        element = self.current
        element.content, element.children = "".join(self.texts.pop()).strip(), self.children.pop() or ()
        self.current = element.parent or self.top


def _refuse_doctype(*_: object) -> None:
    raise InvalidInput("body", "has a DOCTYPE", None, "a document without a DTD or entities")


def parse(data: bytes) -> Element:
    """The root. Entities can only be declared in a DTD, so refusing that refuses them all."""
    text, parser = _decoded(data), expat.ParserCreate("utf-8", " ")
    builder = _Builder(needs_namespace=bool(_FPML_DECLARED.search(text)))
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler = builder.text
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise InvalidInput("body", f"is not well-formed XML: {error}", None, "an FpML 5 document") from None
    (root,) = builder.children[0]
    root.parent = None
    return root
