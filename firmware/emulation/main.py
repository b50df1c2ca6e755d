"""Builds the programs and runs their checks. Start it with `run`, which describes the arguments."""

import os
import shutil
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

import checks
import msp430
import pico
from project import BUILDS, OUTPUT, ROOT, Failure

Program = namedtuple("Program", "crate target binary options check")
M0, M3 = "thumbv6m-none-eabi", "thumbv7m-none-eabi"
PROGRAMS = {
    "dots": Program("pico", M0, "dots", [], checks.dots),
    "three_wires": Program("pico", M0, "three_wires", [], checks.three_wires),
    "thermometer": Program("pico", M0, "thermometer", [], checks.pico_thermometer),
    "l031": Program("stm32", M0, "lcd-glass-stm32", [], checks.battery_thermometer),
    "l152": Program("discovery", M3, "l152", ["--features", "l152"], checks.l152),
    "l476": Program("discovery", M3, "l476", ["--features", "l476"], checks.l476),
    "msp430": Program("msp430", "msp430-none-elf", "lcd-glass-msp430", [], msp430.check),
}


def cargo(command, *arguments):
    if subprocess.run([*command, "--locked", "--quiet", *arguments], cwd=ROOT).returncode != 0:
        sys.exit("A build failed.")


def release_build(crate):
    return ["--release", "--manifest-path", f"firmware/{crate}/Cargo.toml", "--target-dir", BUILDS]


def build_judges():
    # An example brings in the features that `cargo test` uses, so that its build is reused.
    targets = ["--bin", "lcd-glass", "--example", "probe"]
    cargo(["cargo", "build"], "--profile", "test", "--target-dir", "target", *targets)
    cargo(["cargo", "build"], *release_build("small"), "--bin", "host")


def build(program):
    command = [ROOT / "firmware/cross-cargo", program.target, "build"]
    cargo(command, *release_build(program.crate), *program.options)
    return BUILDS / program.target / "release" / program.binary


def cpu_seconds():
    return sum(os.times()[:4])


def check(arguments):
    chosen = dict(argument.partition("=")[::2] for argument in arguments or PROGRAMS)
    if not chosen.keys() <= PROGRAMS.keys():
        sys.exit(f"The programs are {', '.join(PROGRAMS)}.")
    build_judges()
    failures, running = 0, 0
    for name, given in chosen.items():
        program, folder = PROGRAMS[name], OUTPUT / name
        contents = Path(given or build(program)).read_bytes()
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        elf = folder / "program.elf"
        elf.write_bytes(contents)
        before = cpu_seconds()
        try:
            print(f"{name}: {program.check(elf, folder)}", flush=True)
        except Failure as failure:
            print(f"{name} FAILED: {failure}", flush=True)
            failures += 1
        running += cpu_seconds() - before
    print(f"Without the builds, that took {running:.1f} s of CPU.")
    print(f"{len(chosen) - failures} passed, {failures} failed")
    return 1 if failures else 0


def record(arguments):
    try:
        elf, seconds, *wires = arguments
        gpios = {signal: int(gpio) for signal, gpio in (wire.split("=") for wire in wires)}
        seconds = float(seconds)
    except ValueError:
        sys.exit("Give a file, the seconds and the pins, as in: record my.elf 2 CS=2 WR=3 DATA=4")
    pico.record_pins(elf, seconds, gpios, sys.stdout)


try:
    sys.exit(record(sys.argv[2:]) if sys.argv[1:2] == ["record"] else check(sys.argv[1:]))
except (Failure, OSError) as error:
    sys.exit(str(error))
