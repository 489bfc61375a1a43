"""The XML inside a docx file, with no namespaces in its names."""

from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat
from zipfile import ZipFile

from fbsm.errors import Fault, InputError
from fbsm.formats import limits
from fbsm.formats.containers.archive import ARCHIVE_ERRORS

DAMAGED = Fault(found="a damaged Word document", expected="a docx file that Word can open")

# Tracked deletions are not shown, and a fallback repeats what stands before it.
UNSEEN = frozenset({"del", "moveFrom", "Fallback"})


def body_and_styles(data: bytes) -> tuple[Element, Element]:
    try:
        with ZipFile(BytesIO(data)) as archive:
            return _part(archive, "word/document"), _part(archive, "word/styles")
    except InputError:
        raise
    except ARCHIVE_ERRORS as error:
        raise InputError(DAMAGED) from error


def _part(archive: ZipFile, stem: str) -> Element:
    """Returns the part such as word/document.xml, which may have a number in its name, or an empty one."""
    names = (name for name in archive.namelist() if name.removesuffix(".xml").rstrip("0123456789") == stem)
    name = min(names, default=None)
    if name is None:
        return Element("")
    if archive.getinfo(name).file_size > limits.MOST_WORD_BYTES:
        most = limits.MOST_WORD_BYTES // 2**20
        raise limits.past_limit(f"a Word document whose text unpacks to at most {most} MiB")
    tree = TreeBuilder()
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda tag, attributes: tree.start(
        _local(tag), {_local(key): value for key, value in attributes.items()}
    )
    parser.EndElementHandler = lambda tag: tree.end(_local(tag))
    parser.CharacterDataHandler = tree.data
    parser.EntityDeclHandler = _refuse_entity
    with archive.open(name) as stream:
        parser.ParseFile(stream)
    return tree.close()


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _refuse_entity(*_: object) -> None:
    """Word declares no entities, and they could grow past any limit."""
    raise InputError(DAMAGED)


def children(parent: Element, *tags: str) -> Iterator[Element]:
    """Yields the nearest elements with these tags, through wrappers such as content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in UNSEEN:
            yield from children(child, *tags)


def setting(element: Element, path: str) -> str | None:
    """Returns the value of a property: None if it is absent, and "" if it is there without a value."""
    found = element.find(path)
    return None if found is None else found.get("val", "")
