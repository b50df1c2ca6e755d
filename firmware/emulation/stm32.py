"""An STM32L0, L1 or L4: unicorn's Cortex-M, with a clock and the registers that all programs use.

A register that no model claims simply keeps what is written to it. There are no interrupts.
"""

import heapq
import itertools
from collections import defaultdict, namedtuple

import unicorn
from unicorn import arm_const

from project import require

FLASH, RAM = 0x0800_0000, 0x2000_0000

# A field is a register's address, its lowest bit, and its count of bits if that is not one.
Part = namedtuple(
    "Part", "cpu flash_kb ram_kb gpio gpio_clock apb1_clocks msi_on msi_range msi_hz lsi_on lsi_hz"
    " system_source lcd_source backup_reset_bit"
)
L0_MSI_HZ = {5: 2_097_152, 6: 4_194_304}
L031 = Part(
    arm_const.UC_CPU_ARM_CORTEX_M0, flash_kb=32, ram_kb=8,
    gpio=0x5000_0000, gpio_clock=0x4002_102C, apb1_clocks=0x4002_1038,
    msi_on=(0x4002_1000, 8), msi_range=(0x4002_1004, 13, 3), msi_hz=L0_MSI_HZ,
    lsi_on=(0x4002_1050, 0), lsi_hz=37_000,
    system_source=(0x4002_100C, 0, 8), lcd_source=(0x4002_1050, 16, 2), backup_reset_bit=19,
)
L152 = Part(
    arm_const.UC_CPU_ARM_CORTEX_M3, flash_kb=128, ram_kb=16,
    gpio=0x4002_0000, gpio_clock=0x4002_381C, apb1_clocks=0x4002_3824,
    msi_on=(0x4002_3800, 8), msi_range=(0x4002_3804, 13, 3), msi_hz=L0_MSI_HZ,
    lsi_on=(0x4002_3834, 0), lsi_hz=37_000,
    system_source=(0x4002_3808, 0, 8), lcd_source=(0x4002_3834, 16, 2), backup_reset_bit=23,
)
L476 = Part(
    arm_const.UC_CPU_ARM_CORTEX_M4, flash_kb=1024, ram_kb=96,
    gpio=0x4800_0000, gpio_clock=0x4002_104C, apb1_clocks=0x4002_1058,
    msi_on=(0x4002_1000, 0), msi_range=(0x4002_1000, 4, 4), msi_hz={6: 4_000_000},
    lsi_on=(0x4002_1094, 0), lsi_hz=32_000,
    system_source=(0x4002_1008, 0, 8), lcd_source=(0x4002_1090, 8, 2), backup_reset_bit=16,
)


def cycles_of(code):
    """What a Cortex-M0+ takes for these instructions, less one cycle for a branch that is taken."""
    halfwords, total = iter(memoryview(code).cast("H")), 0
    for opcode in halfwords:
        if opcode >= 0xE800:  # An instruction of two halfwords, such as BL.
            next(halfwords, None)
            total += 2
        elif 0x4800 <= opcode < 0xA000:  # A load or a store.
            total += 2
        elif opcode & 0xF600 == 0xB400:  # PUSH or POP.
            total += 1 + (opcode & 0x1FF).bit_count()
        elif opcode & 0xF000 == 0xC000:  # LDM or STM.
            total += 1 + (opcode & 0xFF).bit_count()
        else:
            total += 1
    return total


class Stm32:
    """The chip from one reset to the next. `now` is in seconds."""

    def __init__(self, part, image, now=0):
        self.part, self.now, self.end = part, now, now
        self.registers, self.readers, self.writers = defaultdict(int), {}, {}
        self.clock_gates, self.events, self.event_order = {}, [], itertools.count()
        self.block_cycles, self.next_block, self.polled, self.polls = {}, None, None, 0
        self._model_clocks()

        self.cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
        self.cpu.ctl_set_cpu_model(part.cpu)
        require(len(image) <= part.flash_kb << 10, "the program does not fit the flash")
        self.cpu.mem_map(FLASH, part.flash_kb << 10, unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC)
        self.cpu.mem_write(FLASH, image)
        self.cpu.mem_map(RAM, part.ram_kb << 10)
        self.cpu.mem_write(RAM, b"\xa5" * (part.ram_kb << 10))
        for base, size in (0x4000_0000, 0x2000_0000), (0xE000_0000, 0x10_0000):
            self.cpu.mmio_map(base, size, self._read, base, self._write, base)
        self.cpu.hook_add(unicorn.UC_HOOK_BLOCK, self._count_block)
        stack, self.entry = memoryview(image[:8]).cast("I")
        self.cpu.reg_write(arm_const.UC_ARM_REG_SP, stack)

    def _model_clocks(self):
        part = self.part
        self.registers[part.msi_on[0]] |= 1 << part.msi_on[1]
        self.registers[part.msi_range[0]] |= min(part.msi_hz) << part.msi_range[1]
        self.hz = part.msi_hz[min(part.msi_hz)]
        # An oscillator's ready flag is the bit above its switch.
        for address, bit in part.msi_on, part.lsi_on:
            self.readers[address] = lambda value, bit=bit: value | (value & 1 << bit) << 1
        for port in range(4):
            self.clock_gates[part.gpio + 0x400 * port] = (part.gpio_clock, port)
        self.writers[part.lcd_source[0]] = self._write_lcd_source

    def _write_lcd_source(self, value):
        """The RTC and the LCD share a clock. Once chosen, it stays until their domain is reset."""
        address, lowest, _ = self.part.lcd_source
        source = self.field(*self.part.lcd_source) or value >> lowest & 0b11
        if value >> self.part.backup_reset_bit & 1:
            source = 0
        self.registers[address] = value & ~(0b11 << lowest) | source << lowest

    def field(self, address, lowest, bits=1):
        return self.registers[address] >> lowest & (1 << bits) - 1

    def function_of(self, pin):
        """The alternate function of a pin such as "PB6", or None if it is in another mode."""
        port, number = self.part.gpio + 0x400 * "ABCD".index(pin[1]), int(pin[2:])
        if self.field(port, 2 * number, 2) == 0b10:
            return self.field(port + 0x20 + number // 8 * 4, number % 8 * 4, 4)

    def after(self, seconds, action):
        heapq.heappush(self.events, (self.now + seconds, next(self.event_order), action))

    def run(self, until):
        """Says whether the program went to sleep before that time."""
        self.end = until
        try:
            self.cpu.emu_start(self.entry, 0)
        except unicorn.UcError as error:
            require(False, f"{error}, at {self.cpu.reg_read(arm_const.UC_ARM_REG_PC):#x}")
        return self.now < self.end

    def _count_block(self, cpu, address, size, _):
        if address not in self.block_cycles:
            code = cpu.mem_read(address, size)
            require(code != b"\xfe\xe7", f"the program halted at {address:#x}, as after a panic")
            self.block_cycles[address] = cycles_of(code)
        self.now += (self.block_cycles[address] + (address != self.next_block)) / self.hz
        self.next_block = address + size
        while self.events and self.events[0][0] <= self.now:
            heapq.heappop(self.events)[2]()
        if self.now >= self.end:
            cpu.emu_stop()

    def _access(self, address):
        gate = self.clock_gates.get(address & ~0x3FF)
        require(not gate or self.field(*gate), f"{address:#x} is used while its clock is off")

    def _read(self, cpu, offset, size, base):
        address = base + offset
        self._access(address)
        value = self.registers[address]
        value = self.readers[address](value) if address in self.readers else value
        # To save the host's time, a loop that polls one register skips to the next event.
        self.polls = self.polls + 1 if self.polled == (address, value) else 0
        if self.polls > 20:
            self.now = max(self.now, min(self.events[0][0], self.end) if self.events else self.end)
        self.polled = (address, value)
        return value

    def _write(self, cpu, offset, size, value, base):
        address, part, self.polled = base + offset, self.part, None
        self._access(address)
        if address in self.writers:
            self.writers[address](value)
        else:
            self.registers[address] = value
        self.hz = part.msi_hz.get(self.field(*part.msi_range))
        require(self.hz and not self.field(*part.system_source), "only an MSI of 4 MHz is modelled")
