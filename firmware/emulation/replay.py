"""Asks `lcd-glass replay` what a recording shows."""

import csv
import re
import subprocess

from project import HERE, ROOT, require


def replay(recording, *options):
    """What the command printed. Any violation or advice is a failure."""
    command = [ROOT / "target/debug/lcd-glass", "replay", recording, *options]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    findings = [line for line in result.stdout.splitlines()[1:] if not is_screen(line)]
    is_clean = result.returncode == 0 and len(findings) == 1
    errors = [line for line in result.stderr.splitlines() if not line.startswith("note:")]
    require(is_clean, "\n".join([f"{recording}:", *findings, *errors]))
    return result.stdout


def is_screen(line):
    return line.startswith(("screen ", "that is ", "┌", "│", "└"))


def readings(recording, chip, table, *options):
    """The time and the text of each new screen, with its lit icons after the text."""
    file, table = recording.with_suffix(".csv"), HERE / "glass" / table
    replay(recording, "--chip", chip, "--table", table, "--readings", file, "--quiet", *options)
    with open(file, encoding="utf-8") as rows:
        screens = [(float(row[0]), " ".join(row[1:]).strip()) for row in [*csv.reader(rows)][1:]]
    # The glass starts blank, so a blank first screen is not new.
    befores = ["", *(text for _, text in screens)]
    return [(time, text) for (time, text), before in zip(screens, befores) if text != before]


def pictures(recording, *options):
    """Each new screen of a dot module, as its lines of text. A character is two dots high."""
    boxes = re.findall(r"┌─+┐\n(.*?)└", replay(recording, *options), re.DOTALL)
    return [[line[2:-2] for line in box.splitlines()] for box in boxes]
