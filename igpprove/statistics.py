"""What `--stats` prints. Nothing else reads it."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


@dataclass
class Statistics:
    """Questions answered, and seconds spent, on each rung."""

    questions: Counter[str] = field(default_factory=Counter)
    seconds: Counter[str] = field(default_factory=Counter)

    @contextmanager
    def timing(self, rung: str) -> Iterator[None]:
        start = time.perf_counter()
        try:
            yield
        finally:
            self.seconds[rung] += time.perf_counter() - start  # type: ignore[assignment]

    def add(self, other: "Statistics") -> None:
        self.questions.update(other.questions)
        self.seconds.update(other.seconds)

    def take(self) -> "Statistics":
        taken = Statistics(self.questions, self.seconds)
        self.questions, self.seconds = Counter(), Counter()
        return taken


STATISTICS = Statistics()
