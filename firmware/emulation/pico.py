"""A Raspberry Pi Pico. pico.js runs the chip, and this connects it to a recording or a bus."""

import subprocess
import tempfile

from project import HERE, flash_image, require
from vcd import Vcd


def run(elf, seconds, on_pins=None, bus=None):
    with tempfile.NamedTemporaryFile(buffering=0) as image:
        image.write(flash_image(elf, 0x1000_0000))
        command = ["node", HERE / "pico.js", image.name, str(seconds)]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as node:
            for line in node.stdout:
                event, now, *values = line.decode().split()
                if event != "pins":
                    require(bus, "the program uses I2C, and only its pins can be recorded")
                    answer = getattr(bus, event)(float(now), *map(number, values))
                    if answer is not None:
                        node.stdin.write(bytes([answer]))
                        node.stdin.flush()
                elif on_pins:
                    on_pins(float(now), int(values[0]))
    require(node.returncode == 0, "the emulator stopped early")


def number(text):
    return int(text) if text.isdigit() else float(text)


def record_pins(elf, seconds, gpios, file):
    """Writes a VCD. `gpios` has the number of the pin for each of its signals."""
    vcd = Vcd(file, dict.fromkeys(gpios, 0))

    def on_pins(now, levels):
        for signal, gpio in gpios.items():
            vcd.set(now, signal, levels >> gpio & 1)

    run(elf, seconds, on_pins)
