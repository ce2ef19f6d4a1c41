"""The `atsp-explorer` command."""

import argparse
import errno
import gc
import io
import json
import os
import re
import socket
import sys
import textwrap
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

import atsp_core
from atsp_core.choices import chosen
from atsp_core.constants import EDITIONS, PAPER, SWITCHES
from atsp_core.errors import SolverError, quoted
from atsp_core.formats import content_of, read
from atsp_core.formats.limits import Limits
from atsp_core.formats.reading import CHOICES, flag
from atsp_core.formats.validation import MAX_CITIES
from atsp_core.recording.run import trace_json
from atsp_ui.home import HOME

FAILED, REFUSED = 1, 2


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options.command(options)
        sys.stdout.flush()
    except (atsp_core.InputError, atsp_core.CheckError, SolverError) as error:
        print(_printable(f"atsp-explorer: {error}"), file=sys.stderr)
        return REFUSED if isinstance(error, atsp_core.InputError) else FAILED
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="atsp-explorer",
        description="Step through Traub and Vygen's approximation algorithm for the asymmetric "
        "TSP. Without a command, this opens the app.",
        allow_abbrev=False,
    )
    parser.add_argument("--port", type=_port, metavar="N", help="default: 8501 or the next free")
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="default: 127.0.0.1")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(command=_serve)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, action: object, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument("file", metavar="FILE", help="a matrix, edge list, graph or trace")
        sub.add_argument(
            "--max-cities", type=int, default=MAX_CITIES, metavar="N", help="default: %(default)s"
        )
        readings = sub.add_argument_group("where the file can be read in several ways")
        for key, (values, meaning) in CHOICES.items():
            readings.add_argument(flag(key), metavar=values, help=meaning)
        sub.add_argument("--from", dest="start", metavar="CITY", help="ask for a path from here")
        sub.add_argument("--to", dest="end", metavar="CITY", help="and to here")
        sub.set_defaults(command=action)
        return sub

    solve = command("solve", _solve, "run the algorithm and print the tour")
    solve.add_argument("--json", action="store_true", help="print the result as JSON")
    solve.add_argument("--trace", type=Path, metavar="OUT.json", help="save every step")
    command("convert", _convert, "print the instance as JSON")
    export = command("export", _export, "save the walkthrough, or a lesson, as one HTML file")
    export.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.html")
    compare = command("compare", _compare, "set the tour beside the optimum and other methods")
    compare.add_argument("--json", action="store_true", help="print the table as JSON")
    compare.add_argument(
        "--time-limit", type=_seconds, metavar="S", help="for the optimum; default: 20 seconds"
    )
    for runner in (solve, export, compare):
        runner.add_argument("--epsilon", metavar="E", help="default: the instance's own, or 1")
        runner.add_argument(
            "--edition",
            metavar="NAME",
            help=f"{', '.join(EDITIONS)}; default: the instance's own, or {PAPER}, the paper's",
        )
    for runner in (solve, export):
        runner.add_argument(
            "--what-if",
            metavar="NAME",
            help=f"switch off one ingredient, and see what breaks: {', '.join(SWITCHES)}",
        )
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 65535:
        raise argparse.ArgumentTypeError("a port is a number from 1 to 65535")
    return int(text)


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?", text):
        raise argparse.ArgumentTypeError("a time limit is a number of seconds, such as 20 or 0.5")
    return float(text)


def _check_address(host: str, port: int | None) -> None:
    """Try it as Streamlit will, before anything starts. Without a port, any free one does."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        if error.errno in (errno.EADDRINUSE, errno.EACCES):
            state = "in use, perhaps by this app" if error.errno == errno.EADDRINUSE else "reserved"
            raise atsp_core.InputError(
                f"Port {port} is {state}. Choose another, or leave out --port to get a free one."
            ) from error
        raise atsp_core.InputError(
            f"Cannot listen on {quoted(host)}. Give --host an address of this machine, or 0.0.0.0 "
            "for all of them."
        ) from error


def _serve(options: argparse.Namespace) -> None:
    _check_address(options.host, options.port)
    from streamlit.web import cli as streamlit  # Slow to import, and only needed here.

    from atsp_ui.site.library import warm_up

    warm_up()
    flags = [f"--server.address={options.host}"]
    if options.host in ("0.0.0.0", "::"):  # Or Streamlit asks a service for the public address.
        flags.append("--browser.serverAddress=localhost")
    flags += [f"--server.port={options.port}"] * bool(options.port)
    flags += ["--server.headless=true"] * options.no_browser
    streamlit.main(["run", str(HOME / "app.py"), *flags], prog_name="streamlit")


def _load(options: argparse.Namespace, content: bytes | None = None) -> atsp_core.Instance:
    file, given = Path(options.file), vars(options)
    content = content_of(file, Limits(options.max_cities)) if content is None else content
    choices = {key: given[key] for key in CHOICES if given[key] is not None}
    instance = read(
        content, file.stem, (options.start, options.end), max_cities=options.max_cities, **choices
    )
    _tell(instance.notes)
    return instance


def _tell(notes: Sequence[str]) -> None:
    for note in notes:
        print(_printable(f"note: {note}"), file=sys.stderr)


def _convert(options: argparse.Namespace) -> None:
    print(json.dumps(_load(options).to_json()))


def _solve(options: argparse.Namespace) -> None:
    instance = _load(options)
    try:
        run = atsp_core.solve(
            instance, options.epsilon, edition=options.edition, what_if=options.what_if
        )
    except atsp_core.CheckError as error:
        if options.trace:
            _save(options.trace, json.dumps(trace_json(error.steps, None)).encode(), options.file)
        raise
    print(json.dumps(run.summary()) if options.json else _report(run))
    if options.trace:
        _save(options.trace, json.dumps(run.to_json()).encode(), options.file)


def _compare(options: argparse.Namespace) -> None:
    # scipy's optimisers are slow to import, and only needed here.
    from atsp_core.baselines.comparison import TIME_LIMIT, compare
    from atsp_ui.results.comparison import RunResult, as_json, remarks, table

    instance = chosen(_load(options), edition=options.edition)
    if instance.what_if:
        _tell([f"The comparison runs the whole algorithm, without the switch {instance.what_if}."])
        instance = instance.switched(None)
    answer = RunResult.of(atsp_core.solve(instance, options.epsilon).steps)
    seconds = TIME_LIMIT if options.time_limit is None else options.time_limit
    found = compare(instance, answer.lp, answer.shortcut.order, seconds)
    if options.json:
        print(json.dumps(as_json(instance, answer, found)))
        return
    rows = table(answer, found)
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        print(name.ljust(first), *map(str.rjust, cells, widths), sep="   ")
    for remark in remarks(instance, found):
        print("", textwrap.fill(remark, 80), sep="\n")


def _export(options: argparse.Namespace) -> None:
    # The drawing code is slow to import, and only needed here.
    from atsp_ui.course.lesson import is_lesson, read_lesson
    from atsp_ui.player.export import standalone_html
    from atsp_ui.player.film import make_film
    from atsp_ui.story.view import Story

    limits = Limits(options.max_cities)
    content = content_of(Path(options.file), limits)
    lesson = read_lesson(content, limits.cities) if is_lesson(content, limits) else None
    _tell(lesson.notes if lesson else ())
    instance = lesson.instance if lesson else _load(options, content)
    instance = chosen(instance, options.start, options.end, options.edition, options.what_if)
    film = make_film(Story(atsp_core.solve(instance, options.epsilon).steps), lesson)
    gc.freeze()  # The process is about to end, and need not search what the film left behind.
    _save(
        options.output,
        standalone_html(film, lesson.title if lesson else instance.name),
        options.file,
    )


def _save(path: Path, content: bytes, source: str) -> None:
    if path.exists() and path.samefile(source):
        raise atsp_core.InputError(f"Did not write {path}: it is the input file.")
    try:
        path.write_bytes(content + b"\n")
    except OSError as error:
        raise atsp_core.InputError(f"Cannot write {path}: {error.strerror}.") from error


def _report(run: atsp_core.Run) -> str:
    result = run.summary()
    lp = Fraction(result["lp"])

    def against_lp(cost: str) -> str:
        ratio = round(100 * Fraction(cost) / lp) if lp else None
        return f"{cost} ({ratio // 100}.{ratio % 100:02} x LP)" if ratio else cost

    rows: list[tuple[str, object]] = [
        ("Instance", run.instance.name),
        ("Cities", len(result["cities"])),
        ("Epsilon", result["epsilon"]),
        ("LP value", result["lp"]),
    ]
    if run.instance.is_path:
        rows.insert(1, ("Path", f"from {result['start']} to {result['end']}"))
    if result["edition"] != PAPER:
        rows.insert(1, ("Edition", f"{result['edition']}, within {result['guarantee']} x LP"))
    if result["walk"]:
        rows += [
            ("Walk cost", against_lp(result["cost"])),
            ("Walk", " -> ".join(result["walk"])),
            ("Order cost", against_lp(result["order_cost"])),
            ("Order", " -> ".join(result["order"])),
        ]
    else:
        rows.append(("Walk", f"none: the run cannot go on after step {len(run.steps) - 1}"))
    counts = "{passed} passed, {failed} failed" + ", {waived} waived" * bool(result["what_if"])
    rows += [("Steps", result["steps"]), ("Checks", counts.format(**result["checks"]))]
    if result["what_if"]:
        effect = "the guarantee still holds" if result["guarantee"] else "no guarantee holds"
        rows.insert(1, ("What if", f"{result['what_if']}: this is a what-if run, and {effect}"))
        rows += [("Broken", line) for line in _breaks(run) or ["nothing, on this instance"]]
    return "\n".join(_printable(f"{label:<12}{value}") for label, value in rows)


def _breaks(run: atsp_core.Run) -> list[str]:
    """A line for each check that broke, at the first step where it did."""
    lines: dict[str, str] = {}
    for number, step in enumerate(run.steps):
        for check in step.checks:
            if check.broken and check.name not in lines:
                lines[check.name] = step.failure(check, number)
    return list(lines.values())


def _printable(line: str) -> str:
    """Keep a user's text from steering the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in line)
