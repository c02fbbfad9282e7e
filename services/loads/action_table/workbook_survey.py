"""A look through an XLSX before the library reads it.

The library lays a sheet out in memory as far as its farthest cell, and reads a cell with an error, or a
formula that was never calculated, as empty. So sizes are checked and such cells are found here first.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from xml.parsers import expat

from services.loads.action_table.table import MOST_COLUMNS, MOST_ROWS, Spoilt, Unreadable
from shared.settings import settings

Place = tuple[int, int]  # row and column, from zero
Attributes = dict[str, str]

DAMAGED = "The file is not a readable XLSX workbook. Save it again as XLSX or CSV."
_MOST_PARTS = 2_000
_MOST_CELLS = 5_000_000
_BOOK, _LINKS, _STRINGS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedstrings.xml"
_ADDRESS = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6})")
_BROKEN_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, OverflowError)


def survey(file: bytes) -> tuple[bytes, dict[str, dict[Place, Spoilt]]]:
    """A package of just the parts that were looked through, and the spoilt cells of each sheet."""
    try:
        parts = _unpacked(file)
        scan = _Scan(_string_lengths(parts.get(_STRINGS, b"<sst/>")), _awaits_calculation(parts[_BOOK]))
        by_part = {name: scan.sheet(xml) for name, xml in parts.items() if b"sheetData" in xml}
        targets = {link["Id"]: link["Target"] for link in _elements(parts[_LINKS], "Relationship")}
        spoilt = {}
        for sheet in _elements(parts[_BOOK], "sheet"):
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            part = str("/xl" / PurePosixPath(targets[link].lower())).removeprefix("/")
            # Taken out, so that no two sheets share a part that was counted once.
            spoilt[sheet["name"]] = by_part.pop(part) if b"sheetData" in parts[part] else {}
    except (*_BROKEN_ZIP, expat.ExpatError, LookupError, ValueError):
        raise Unreadable(DAMAGED) from None
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return package.getvalue(), spoilt


def _unpacked(file: bytes) -> dict[str, bytes]:
    limit = settings().max_unpacked_bytes
    with zipfile.ZipFile(io.BytesIO(file)) as archive:
        members = archive.infolist()
        if len(members) > _MOST_PARTS or sum(member.file_size for member in members) > limit:
            raise Unreadable(f"The workbook unpacks to more than {limit} bytes or {_MOST_PARTS} parts.")
        parts = {}
        for member in members:
            name = member.filename.lower().replace("\\", "/")
            if re.fullmatch(r"xl/.*\.(xml|rels)|_rels/\.rels", name):
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise Unreadable(DAMAGED)
                with archive.open(member) as part:
                    parts[name] = part.read(member.file_size)  # no further than it claims
        return parts


def _parse(xml: bytes, start: Callable[[str, Attributes], None], text: Callable[[str], None]) -> None:
    def refuse(*_: object) -> None:
        raise Unreadable(DAMAGED)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: start(tag.rpartition(":")[2], attributes)
    parser.CharacterDataHandler = text
    parser.Parse(xml, True)


def _elements(xml: bytes, wanted: str) -> list[Attributes]:
    found: list[Attributes] = []
    _parse(xml, lambda tag, attributes: found.append(attributes) if tag == wanted else None, lambda _: None)
    return found


def _awaits_calculation(book: bytes) -> bool:
    """A script that writes formulas asks for this, and may save 0 in place of each value."""
    return any(one.get("fullCalcOnLoad") in ("1", "true") for one in _elements(book, "calcPr"))


def _string_lengths(xml: bytes) -> list[int]:
    lengths = [0]

    def start(tag: str, attributes: Attributes) -> None:
        if tag == "si":
            lengths.append(0)
        elif tag == "sst" and int(attributes.get("uniqueCount", 0)) > len(xml):
            raise Unreadable(DAMAGED)

    def text(characters: str) -> None:
        lengths[-1] += len(characters)

    _parse(xml, start, text)
    return lengths[1:]


class _Scan:
    """Follows the cells of each sheet, and counts what the whole workbook will take in memory."""

    def __init__(self, string_lengths: list[int], awaits_calculation: bool) -> None:
        self._string_lengths = string_lengths
        self._awaits_calculation = awaits_calculation
        self._cells = self._characters = 0

    def sheet(self, xml: bytes) -> dict[Place, Spoilt]:
        self._spoilt: dict[Place, Spoilt] = {}
        self._row = self._column = -1
        self._height = self._width = 0
        self._tag = self._type = ""
        _parse(xml, self._start, self._text)
        self._cells += self._height * self._width
        if self._height > MOST_ROWS or self._width > MOST_COLUMNS or self._cells > _MOST_CELLS:
            raise Unreadable(
                f"A sheet reaches to row {self._height} and column {self._width}. The limits are {MOST_ROWS} "
                f"rows, {MOST_COLUMNS} columns and {_MOST_CELLS} cells. Delete what lies outside the table."
            )
        if self._characters > settings().max_unpacked_bytes:
            raise Unreadable(f"The workbook's text is more than {settings().max_unpacked_bytes} bytes.")
        return self._spoilt

    def _start(self, tag: str, attributes: Attributes) -> None:
        self._tag = tag
        if tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "c":
            self._type = attributes.get("t", "n")
            place = _place(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
            self._row, self._column = place
        elif tag in ("v", "is", "f"):
            if self._row < 0 or self._column < 0:
                raise Unreadable(DAMAGED)
            self._height, self._width = max(self._height, self._row + 1), max(self._width, self._column + 1)
            if tag == "f":
                self._spoilt[self._row, self._column] = Spoilt("a formula that has not been calculated")
            elif self._type in ("str", "inlineStr"):
                self._spoilt.pop((self._row, self._column), None)

    def _text(self, text: str) -> None:
        if self._tag != "v" or not text.strip():
            return
        if not (self._awaits_calculation and text.strip() == "0"):
            self._spoilt.pop((self._row, self._column), None)
        if self._type == "e":
            self._spoilt[self._row, self._column] = Spoilt(f"the error {text[:20]}")
        elif self._type == "s":
            self._characters += self._string_lengths[int(text)]


def _place(address: str) -> Place:
    if not (match := _ADDRESS.fullmatch(address)):
        raise Unreadable(DAMAGED)
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1
