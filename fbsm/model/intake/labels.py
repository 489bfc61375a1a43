"""What a label may be."""

import unicodedata

LONGEST_LABEL = 200


_DIRECTION_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufffe\uffff")


def tidy_label(label: str) -> str:
    """Spells labels that look the same in one way: composed accents, plain spaces and none at the ends."""
    return unicodedata.normalize("NFC", label).replace("\xa0", " ").strip()


def label_fault(label: str) -> str | None:
    """Returns what was expected of a bad label, or None for a good one."""
    if not label.strip():
        return "a label that is not blank"
    if len(label) > LONGEST_LABEL:
        return f"a label of at most {LONGEST_LABEL} characters"
    if any(unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") or c in _DIRECTION_OVERRIDES for c in label):
        return "a label without control characters"
    return None
