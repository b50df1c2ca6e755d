"""What the checks and the emulators share."""

from pathlib import Path

from elftools.elf.elffile import ELFFile

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILDS = ROOT / "target/firmware"
OUTPUT = ROOT / "target/emulation"


class Failure(Exception):
    """The program did something wrong, or something that the emulation does not cover."""


def require(condition, message):
    if not condition:
        raise Failure(message)


def flash_image(elf, origin):
    """The bytes that a programmer would write to the flash that starts at `origin`."""
    image = bytearray()
    with open(elf, "rb") as file:
        require(file.read(4) == b"\x7fELF", f"{elf} is not an ELF file")
        for segment in ELFFile(file).iter_segments("PT_LOAD"):
            start, data = segment["p_paddr"] - origin, segment.data()
            if data:
                require(0 <= start < 1 << 24, "the program is not linked for this chip's flash")
                image = image.ljust(start + len(data), b"\xff")
                image[start : start + len(data)] = data
    return bytes(image)
