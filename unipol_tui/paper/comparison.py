"""The outcome of holding our output against the paper's."""

from typing import NamedTuple


class Difference(NamedTuple):
    """One value that is not the paper's, with its `place` as a reader would name it."""

    place: str
    printed: str
    computed: str


class Comparison(NamedTuple):
    """One printout or table against the paper's.

    It has `values` to compare, and `agreement` says in words how closely they must agree. The
    differences `found` should be just the `known` ones, which legacy_transcripts/ lists.
    """

    title: str
    values: int
    agreement: str
    found: list[Difference]
    known: list[Difference]

    @property
    def unexpected(self) -> list[Difference]:
        """The differences that were found and are not known."""
        return [each for each in self.found if each not in self.known]

    @property
    def vanished(self) -> list[Difference]:
        """The known differences that were not found."""
        return [each for each in self.known if each not in self.found]

    @property
    def passed(self) -> bool:
        return not self.unexpected and not self.vanished

    @property
    def agreeing(self) -> int:
        """How many of the values agree with the paper's."""
        return max(0, self.values - len(self.found))

    def _standing(self, difference: Difference) -> str:
        if difference not in self.found:
            return "GONE"
        if difference not in self.known:
            return "NEW"
        return "known"

    def report(self) -> list[str]:
        """Return the lines that `unipol verify` prints for it."""
        lines = [self.title, f"  {self.agreeing} of {self.values} values {self.agreement}"]
        differences = self.found + self.vanished
        if differences:
            lines.append(f"  {'':<5} {'value':<40}{'paper':>12}{'computed':>12}")
        for difference in differences:
            place, printed, computed = difference
            standing = self._standing(difference)
            lines.append(f"  {standing:<5} {place:<40}{printed:>12}{computed:>12}")
        return lines
