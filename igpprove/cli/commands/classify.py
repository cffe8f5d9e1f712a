"""The command `classify`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import click

from igpprove import files
from igpprove.bundle import bundled
from igpprove.cli import console, flags
from igpprove.cli.batch import workers_for
from igpprove.cli.delivery import Attempts
from igpprove.cli.destinations import Destinations, saved_format
from igpprove.cli.execution import executed
from igpprove.cli.options import OK, UNDECIDED, Options, worst
from igpprove.cli.results import Result, is_folder, render
from igpprove.discovery.classifying.listing import Classifier, FewPieces
from igpprove.discovery.classifying.symmetric import Symmetric, general_families
from igpprove.documents.blocks import counted
from igpprove.documents.few_pieces import (
    REFERENCE,
    entry_file,
    few_pieces_data,
    few_pieces_document,
)
from igpprove.documents.html import embedded
from igpprove.documents.rendering import PICTURES
from igpprove.formats.certificates.writing import write_certificate
from igpprove.reading.loading import read_bytes
from igpprove.reading.writing import to_yaml
from igpprove.search.checkpoints import Checkpoint
from igpprove.search.progress import Progress
from igpprove.spelling.progress import search_state
from igpprove.trusted import clock
from igpprove.trusted.errors import InputError, Place

_OWN = ("classification.md", "classification.tex", "classification.png")


def _is_ours(path: Path) -> bool:
    return path.is_file() and REFERENCE.encode() in read_bytes(path)


def _prepare(folder: Path, pieces: int) -> None:
    """The names of the families are not known yet, but how they begin is."""
    files.make_folder(folder)
    beginnings = (*bundled(), *(general.name for general in general_families(pieces)))
    for path in sorted(folder.glob("*.yaml")):
        if path.stem.startswith(beginnings) and not _is_ours(path):
            cause = "`classify` did not write this family file, and might overwrite it"
            raise InputError(cause, "Give -o a folder of its own.", Place(str(path)))


def _checkpoints(options: Options, places: Destinations) -> dict[Symmetric, Checkpoint]:
    if options.checkpoint is None:
        return {}
    files.make_folder(folder := Path(options.checkpoint))
    return {
        general: Checkpoint(places.file(folder / f"{general.name}.checkpoint.json", "--checkpoint"))
        for general in general_families(options.pieces)
    }


def _certificate_path(folder: Path, general: Symmetric) -> Path:
    return folder / f"{general.name}.certificate.json"


def _certificates(found: FewPieces) -> dict[Symmetric, str]:
    """Only those of the general families that are decided."""
    decided = ((x.general, x.theorem) for x in found.parts if x.theorem and x.theorem.complete)
    return {general: write_certificate(theorem.proved) for general, theorem in decided}


def _picture(found: FewPieces, format: str) -> bytes:
    from igpprove.pictures.figures import drawing, encode
    from igpprove.pictures.gallery import gallery_figure

    with drawing():
        return encode(gallery_figure(found), format)


def _fill(
    folder: Path, found: FewPieces, certificates: dict[Symmetric, str], options: Options
) -> None:
    for name, entry in found.entries.items():
        files.write(folder / f"{name}.yaml", to_yaml(entry_file(name, entry)))
        files.write(folder / f"{name}.certificate.json", write_certificate(entry.theorem.proved))
    for general, text in certificates.items():
        files.write(_certificate_path(folder, general), text)
    if not options.quiet:
        wrote = (
            counted(len(found.entries), "family file"),
            counted(len(found.entries) + len(certificates), "certificate"),
        )
        console.say(f"Wrote {' and '.join(wrote)} to {folder}.")
    others = (path for path in folder.glob("*.yaml") if path.stem not in found.entries)
    if stale := sorted(path.name for path in others if _is_ours(path)):
        console.say(f"{folder} also holds files of an earlier run: {', '.join(stale)}.")


def _result(found: FewPieces, folders: list[Path], certified: list[Symmetric]) -> Result:
    """The JSON names the files in the first folder."""
    paths = {name: x / f"{name}.yaml" for x in folders[:1] for name in found.entries}
    certificates = {each: _certificate_path(x, each) for x in folders[:1] for each in certified}
    return Result(
        f"at most {found.pieces} pieces",
        OK if found.complete else UNDECIDED,
        "",
        few_pieces_document(found),
        few_pieces_data(found, paths, certificates),
    )


def _progress(report: Callable[[str], None]) -> Callable[[str], Progress]:
    return lambda name: lambda *state: report(f"{name}, {search_state(*state)}")


@click.command("classify")
@click.option(
    "--pieces", type=click.IntRange(2, 20), metavar="N", required=True, help="At most this many."
)
@flags.output(
    "DIR/ takes a file for each family, the picture, the list in Markdown and LaTeX, and the "
    "certificates. Other names are saved by extension, pictures too. Repeatable."
)
@click.option("--checkpoint", metavar="DIR", help="Save the searches as they go, and resume them.")
@flags.time_limit("For the whole run. What was found by then is listed.")
@flags.formatting
@flags.scheduler
@flags.jobs
@flags.quiet
@executed
def command(options: Options) -> int:
    """Find families that hold every continuous extreme function with few pieces.

    \b
      igpprove classify --pieces 6 -o six/
    """
    places, formats = Destinations([]), {}
    folders = [Path(name) for name in options.outputs if is_folder(name)]
    for folder in folders:
        _prepare(folder, options.pieces)
    own = [folder / name for folder in folders for name in _OWN]
    for path in (*own, *(Path(name) for name in options.outputs if not is_folder(name))):
        formats[places.file(path, "-o")] = saved_format(str(path), options, pictures=True)
    checkpoints = _checkpoints(options, places)

    with (
        workers_for(options) as workers,
        clock.limit(options.time_limit),
        console.status_line("classify", options.quiet) as report,
    ):
        found = Classifier(options.pieces, workers, checkpoints, _progress(report)).run()
        report("the certificates")
        certificates = _certificates(found) if folders else {}

    result, attempts = _result(found, folders, list(certificates)), Attempts()
    if "html" in formats.values() and found.entries:
        result.pictures = embedded(_picture(found, "svg"), "One function of each family")
    for folder in folders:
        with attempts.apart():
            _fill(folder, found, certificates, options)
    for path, format in formats.items():
        with attempts.apart():
            if format not in PICTURES:
                whole = replace(options, standalone=options.standalone or path in own)
                files.write(path, render([result], format, whole))
            elif found.entries or path not in own:
                files.write(path, _picture(found, format))
    for checkpoint in checkpoints.values():
        with attempts.apart():
            if checkpoint.failure:
                raise checkpoint.failure
    with attempts.apart():
        console.show(render([result], options.shown_format, options, console.terminal()))
    attempts.complain()
    return worst([attempts.status, result.status])
