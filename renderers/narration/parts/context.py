"""What a document has told so far, so that it says each thing once."""

from collections.abc import Sequence

from attrs import define, field

from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.problem import Problem
from fbsm.renderers.document.blocks import Paragraph, Reference
from fbsm.renderers.narration.parts.vocabulary import TRANSPORT, Vocabulary


@define
class Context:
    proof: bool = False
    hints: bool = False
    """Whether the reader is at a terminal, and so can use the name of a command or an option."""
    brief: bool = False
    """Whether a walkthrough leaves out its working."""
    order: Order | None = None
    weights: Sequence[Scalar] = ()
    method: str = ""
    vocabulary: Vocabulary = TRANSPORT
    problem: Problem[Number] | None = None
    """The problem that the walkthrough's steps work on."""
    repaired: bool = False
    conditioned: Problem[Number] | None = None
    """The walkthrough's problem, if it has side conditions."""
    folded: bool = False
    improved: bool = False
    """Whether MODI has already moved on from the plan that the verdict is about."""
    layers: int = 1
    left_out: tuple[Paragraph, ...] = ()
    """The sentence on the parts of the file that are not used, if there are any."""
    _tables: int = 0
    _told: set[str] = field(factory=set)

    def next_table(self) -> Reference:
        self._tables += 1
        return Reference(self._tables)

    def mark_told(self, topic: str) -> None:
        self._told.add(topic)

    def is_new(self, topic: str) -> bool:
        """Returns whether the topic has not been told yet, and marks it as told."""
        is_new = topic not in self._told
        self.mark_told(topic)
        return is_new

    def once(self, topic: str, sentence: str) -> str:
        """Returns the sentence the first time that its topic comes up, and an empty string after that."""
        return sentence if self.is_new(topic) else ""

    def hint(self, sentence: str) -> str:
        """Returns a sentence that names a command or an option, but only for a terminal."""
        return sentence if self.hints else ""

    def left_out_once(self) -> tuple[Paragraph, ...]:
        """Returns the sentence on what was left out, unless the document has it already."""
        return self.left_out if self.is_new("left out") else ()
