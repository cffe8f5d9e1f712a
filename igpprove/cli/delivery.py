"""Getting results out. Files come first, and an output that fails does not stop the others."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from igpprove import files
from igpprove.cli import console
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.options import BAD_INPUT, BUG, OK, Options, worst
from igpprove.cli.results import Result, render
from igpprove.documents.junit import Case, Suite, junit
from igpprove.documents.rendering import EXTENSIONS
from igpprove.files import is_folder
from igpprove.trusted.errors import InputError


class Attempts:
    """Each block under `apart` may fail alone. `status` is the worst that happened."""

    def __init__(self) -> None:
        self.status = OK
        self.complaints: list[str] = []

    @contextmanager
    def apart(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._note(BAD_INPUT, str(error))
        except Exception:
            self._note(BUG, console.bug_report())

    def _note(self, status: int, complaint: str) -> None:
        self.status = worst([self.status, status])
        self.complaints.append(complaint)

    def complain(self) -> None:
        while self.complaints:
            console.say(self.complaints.pop(0))


class Delivery:
    """Takes one result for each input, in their order. `names` are those given to -o."""

    def __init__(
        self, names: Sequence[str], places: Destinations, options: Options, theorems: bool = False
    ) -> None:
        self.options, self.attempts = options, Attempts()
        self.results: list[Result] = []
        self.formats = {name: saved_format(name, options, theorems=theorems) for name in names}
        self._count = len(places.stems)
        self._each: dict[str, list[Path]] = {}
        self._whole: dict[str, Path] = {}
        for name, format in self.formats.items():
            if is_folder(name):
                self._each[name] = places.each(name, "-o", f".{EXTENSIONS[format]}")
            else:
                self._whole[name] = places.file(Path(name), "-o")
        self._report = places.file(Path(options.junit), "--junit") if options.junit else None

    def add(self, result: Result) -> None:
        own = self._save(result)
        self.results.append(result)
        is_last = len(self.results) == self._count
        if is_last:
            self._save_all()
        with self.attempts.apart():
            self._show(result, is_last)
        for warning in result.warnings:
            console.say(warning)
        if result.message:
            console.say(result.message)
        if result.note and own.status == OK and not self.options.quiet:
            console.say(result.note)
        own.complain()
        self.attempts.complain()

    def _save(self, result: Result) -> Attempts:
        own = Attempts()
        for path, content in result.files.items():
            with own.apart():
                files.write(path, content)
        if result.document:
            for name, paths in self._each.items():
                with own.apart():
                    text = render([result], self.formats[name], self.options)
                    files.write(paths[len(self.results)], text)
        if own.complaints:
            result.status = worst([result.status, own.status])
            result.cases.append(Case("saving", "error", "\n".join(own.complaints)))
        return own

    def _save_all(self) -> None:
        if any(result.document for result in self.results):
            for name, path in self._whole.items():
                with self.attempts.apart():
                    if text := render(self.results, self.formats[name], self.options):
                        files.write(path, text)
        if self._report:
            with self.attempts.apart():
                suites = [Suite(r.name, r.cases, r.seconds) for r in self.results]
                files.write(self._report, junit(suites))

    def _show(self, result: Result, is_last: bool) -> None:
        format = self.options.shown_format
        if format == "latex" and self.options.standalone:  # one document holds all the results
            if is_last and any(each.document for each in self.results):
                console.show(render(self.results, format, self.options))
        elif result.document:
            if format != "json" and any(earlier.document for earlier in self.results[:-1]):
                console.show("\n")
            console.show(render([result], format, self.options, console.terminal()))

    def summarise(self, summary: Result) -> None:
        """The table goes to standard error where it would spoil the format of standard output."""
        format = self.options.shown_format
        with self.attempts.apart():
            if format in ("text", "markdown"):
                console.show("\n" + render([summary], format, self.options, console.terminal()))
            elif not self.options.quiet:
                console.say(render([summary], "text", self.options).rstrip())
        self.attempts.complain()

    @property
    def status(self) -> int:
        return worst([self.attempts.status, *(result.status for result in self.results)])
