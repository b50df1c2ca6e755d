"""An I2C bus and the chips on it. The emulators move whole bytes, so this draws the two lines."""

from project import require
from vcd import Vcd


class Wires:
    """Records the lines. Each call begins at `now`, or when the call before it ends."""

    def __init__(self, file):
        self.vcd, self.now, self.bit_seconds = Vcd(file, {"SCL": 1, "SDA": 1}), 0, 10e-6

    def _bit(self, now, *changes):
        self.now = max(self.now, now)
        for fraction, line, level in changes:
            self.vcd.set(self.now + fraction * self.bit_seconds, line, level)
        self.now += self.bit_seconds

    def start(self, now):
        self._bit(now, (0.2, "SDA", 1), (0.4, "SCL", 1), (0.7, "SDA", 0), (1, "SCL", 0))

    def byte(self, now, byte, is_acknowledged):
        for level in [byte >> bit & 1 for bit in reversed(range(8))] + [not is_acknowledged]:
            self._bit(now, (0.2, "SDA", level), (0.5, "SCL", 1), (1, "SCL", 0))

    def stop(self, now):
        self._bit(now, (0.2, "SDA", 0), (0.5, "SCL", 1), (1, "SDA", 1))


class Bus:
    """`plugged_in(now)` gives the `Wires` that record at that time, and the chips on the bus."""

    def __init__(self, plugged_in):
        self.plugged_in, self.wires, self.chip = plugged_in, None, None

    def start(self, now, bit_seconds, address_byte):
        self.wires, chips = self.plugged_in(now)
        self.wires.bit_seconds = bit_seconds
        self.chip = next((chip for chip in chips if chip.ADDRESS == address_byte >> 1), None)
        is_acknowledged = bool(self.chip and self.chip.select(now, is_read=address_byte & 1))
        self.wires.start(now)
        self.wires.byte(now, address_byte, is_acknowledged)
        return is_acknowledged

    def write(self, now, byte):
        self.chip.write(now + 9 * self.wires.bit_seconds, byte)
        self.wires.byte(now, byte, True)

    def read(self, now, is_acknowledged):
        byte = self.chip.read()
        self.wires.byte(now, byte, is_acknowledged)
        return byte

    def stop(self, now):
        self.wires.stop(now)


class Sht40:
    """Sensirion's sensor. It refuses a read until a measurement is complete."""

    ADDRESS = 0x44
    LONGEST_MEASUREMENT = 8.3e-3

    def __init__(self, celsius, has_bad_checksum=False):
        self.celsius, self.has_bad_checksum = celsius, has_bad_checksum
        self.reply, self.asked_at, self.read_at = [], None, None

    def select(self, now, is_read):
        if self.asked_at is not None and now < self.asked_at + self.LONGEST_MEASUREMENT:
            return False
        if is_read:
            self.read_at = now
        return bool(self.reply) or not is_read

    def write(self, now, byte):
        require(byte == 0xFD, f"the sensor's model lacks the command {byte:#04x}")
        word = round((self.celsius + 45) * 65535 / 175).to_bytes(2, "big")
        self.reply, self.asked_at = [*word, self.checksum(word) ^ self.has_bad_checksum], now

    def read(self):
        require(self.reply, "the sensor's model lacks the humidity")
        return self.reply.pop(0)

    @staticmethod
    def checksum(data):
        crc = 0xFF
        for byte in data:
            crc ^= byte
            for _ in range(8):
                crc = crc << 1 ^ (0x131 if crc & 0x80 else 0)
        return crc


class Vkl144:
    """Only acknowledges, and gives its RAM back. `replay` judges the commands and these replies."""

    ADDRESS = 0x3E

    def __init__(self):
        junk = 0b1010
        self.ram, self.pointer, self.pointer_bit_5, self.is_data = [junk] * 36, 0, 0, False

    def select(self, now, is_read):
        self.is_data = False
        return True

    def _next_address(self):
        address = self.pointer % len(self.ram)
        self.pointer = address + 1
        return address

    def write(self, now, byte):
        if self.is_data:
            for nibble in byte >> 4, byte & 0xF:
                self.ram[self._next_address()] = nibble
            return
        if byte & 0x60 == 0:  # ADSET
            self.pointer = self.pointer_bit_5 << 5 | byte & 0x1F
        elif byte & 0x78 == 0x68:  # ICSET
            self.pointer_bit_5 = byte >> 2 & 1
        self.is_data = not byte & 0x80

    def read(self):
        return self.ram[self._next_address()] << 4 | self.ram[self._next_address()]
