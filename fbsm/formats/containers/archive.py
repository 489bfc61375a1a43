"""What reading a damaged zip archive of XML can raise. Workbooks and Word files are such archives."""

import zlib
from lzma import LZMAError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

ARCHIVE_ERRORS = (
    BadZipFile,
    ExpatError,
    zlib.error,
    LZMAError,
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
    LookupError,
)
