"""Runs firmware/msp430 on mspdebug's simulator, whose tracer prints each write to a port."""

import re
import subprocess

from project import BUILDS, require

LOG_PORT, STOPWATCH_PORT = 0x21, 0x29
SPIN_CYCLES = 8_000


def check(elf, folder):
    commands = ["simio add tracer trace", "simio config trace verbose", f"prog {elf.name}"]
    commands += ["setbreak halt", "run"]
    command = ["timeout", "60", "mspdebug", "-n", "sim", *commands]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    (folder / "trace.txt").write_text(result.stdout)
    require(result.returncode == 0, f"mspdebug did not reach the end: {result.stderr}")
    writes = re.findall(r"(\d+): write\.b => 0x(\w+) 0x(\w+)", result.stdout)

    logged = [byte for _, port, byte in writes if int(port, 16) == LOG_PORT]
    expected = subprocess.check_output([BUILDS / "release/host"], text=True).split()
    require(logged == expected, f"its {len(logged)} bytes are not this computer's {len(expected)}")

    marks = [int(cycles) for cycles, port, _ in writes if int(port, 16) == STOPWATCH_PORT]
    require(len(marks) == 2, "the program halted before it had timed Spin")
    waited = marks[1] - marks[0]
    spin = f"asked for {SPIN_CYCLES} cycles, Spin took {waited}"
    require(SPIN_CYCLES <= waited <= 4 * SPIN_CYCLES, spin)
    return f"it logged the same {len(logged)} bytes as this computer; {spin}"
