"""The outcome of holding our output against the paper's."""

from typing import NamedTuple


class Difference(NamedTuple):
    place: str
    printed: str
    computed: str


class Comparison(NamedTuple):
    title: str
    values: int
    agreement: str
    found: list[Difference]
    known: list[Difference]

    @property
    def unexpected(self) -> list[Difference]:
        return [each for each in self.found if each not in self.known]

    @property
    def vanished(self) -> list[Difference]:
        return [each for each in self.known if each not in self.found]

    @property
    def passed(self) -> bool:
        return not self.unexpected and not self.vanished

    @property
    def agreeing(self) -> int:
        return max(0, self.values - len(self.found))

    def report(self) -> list[str]:
        lines = [self.title, f"  {self.agreeing} of {self.values} values {self.agreement}"]
        if differences := self.found + self.vanished:
            lines.append(f"  {'':<5} {'value':<40}{'paper':>12}{'computed':>12}")
        for difference in differences:
            place, printed, computed = difference
            if difference not in self.found:
                state = "GONE"
            else:
                state = "known" if difference in self.known else "NEW"
            lines.append(f"  {state:<5} {place:<40}{printed:>12}{computed:>12}")
        return lines
