"""Models of the STM32's peripherals, with ST's names. Each has only what the programs use."""

from project import require


class SysTick:
    CSR, RVR = 0xE000_E010, 0xE000_E014
    COUNTFLAG = 1 << 16

    def __init__(self, chip):
        self.chip, self.has_wrapped = chip, False
        chip.readers[self.CSR], chip.writers[self.CSR] = self.read_csr, self.write_csr

    def read_csr(self, value):
        has_wrapped, self.has_wrapped = self.has_wrapped, False
        return value | self.COUNTFLAG * has_wrapped

    def write_csr(self, value):
        was_enabled = self.chip.field(self.CSR, 0)
        self.chip.registers[self.CSR] = value & 0b111
        if value & 1 and not was_enabled:
            self.count_down()

    def count_down(self):
        # ST gives the timer an eighth of the core's clock, unless CLKSOURCE is set.
        hz = self.chip.hz / (1 if self.chip.field(self.CSR, 2) else 8)
        self.chip.after((self.chip.field(self.RVR, 0, 24) + 1) / hz, self.wrap)

    def wrap(self):
        if self.chip.field(self.CSR, 0):
            self.has_wrapped = True
            self.count_down()


class Standby:
    """The STM32L0's power controller."""

    CR, CSR, DBGMCU_CR, SCB_SCR = 0x4000_7000, 0x4000_7004, 0x4001_5804, 0xE000_ED10
    PWREN = 28

    def __init__(self, chip, has_slept):
        self.chip = chip
        chip.clock_gates[self.CR] = (chip.part.apb1_clocks, self.PWREN)
        chip.readers[self.CSR] = lambda _: has_slept << 1  # SBF

    def check_entry(self):
        sleepdeep, pdds = self.chip.field(self.SCB_SCR, 2), self.chip.field(self.CR, 1)
        require(sleepdeep and pdds, "the program sleeps, but not in Standby")
        dbg_standby = self.chip.field(self.DBGMCU_CR, 2)
        require(not dbg_standby, "debugging is on in Standby, which keeps the clocks running")


class Watchdog:
    KR, PR, RLR, SR = range(0x4000_3000, 0x4000_3010, 4)
    UNLOCK, RELOAD, START = 0x5555, 0xAAAA, 0xCCCC

    def __init__(self, chip):
        self.chip, self.key = chip, None
        # The count and the time of the last reload, or None until the watchdog is started.
        self.loaded = None
        chip.registers[self.RLR] = 0xFFF
        chip.writers[self.KR] = self.write_key
        chip.writers[self.PR] = lambda value: self.update(self.PR, value & 7, busy_flag=1)
        chip.writers[self.RLR] = lambda value: self.update(self.RLR, value & 0xFFF, busy_flag=2)

    def write_key(self, key):
        self.key = key
        if key == self.START and not self.loaded:
            self.loaded = (0xFFF, self.chip.now)
        elif key == self.RELOAD and self.loaded:
            self.loaded = (self.chip.registers[self.RLR], self.chip.now)

    def update(self, register, value, busy_flag):
        """A new value takes up to five cycles of the LSI to reach the counter."""
        registers = self.chip.registers

        def arrive():
            registers[register] = value
            registers[self.SR] &= ~busy_flag

        if self.key == self.UNLOCK:
            registers[self.SR] |= busy_flag
            self.chip.after(5 / self.chip.part.lsi_hz, arrive)

    def time_of_reset(self):
        require(self.loaded, "the watchdog is not running, so nothing ends Standby")
        count, since = self.loaded
        divider = 4 << min(self.chip.registers[self.PR], 6)
        return since + (count + 1) * divider / self.chip.part.lsi_hz


class I2c:
    """The STM32L0's I2C1 as a master, on PB6 and PB7."""

    CR1, CR2, _, _, TIMINGR, _, ISR, ICR, _, RXDR, TXDR = range(0x4000_5400, 0x4000_542C, 4)
    READ, START, STOP, RELOAD, AUTOEND = (1 << bit for bit in (10, 13, 14, 24, 25))
    TXE, TXIS, RXNE, NACKF, STOPF, TC, BUSY = (1 << bit for bit in (0, 1, 2, 4, 5, 6, 15))
    I2C1EN, FUNCTION = 21, 1

    def __init__(self, chip, bus):
        self.chip, self.bus, self.status = chip, bus, self.TXE
        self.request, self.bytes_left, self.bit_seconds = 0, 0, None
        chip.clock_gates[self.CR1] = (chip.part.apb1_clocks, self.I2C1EN)
        chip.readers.update({self.ISR: lambda _: self.status, self.RXDR: self.read_rxdr})
        chip.writers.update(
            {self.CR2: self.write_cr2, self.ICR: self.write_icr, self.TXDR: self.write_txdr}
        )

    def write_cr2(self, value):
        self.chip.registers[self.CR2] = value & ~self.STOP
        if value & self.START:
            self.start(value)
        elif value & self.STOP:
            self.stop()

    def write_icr(self, value):
        self.status &= ~(value & (self.NACKF | self.STOPF))

    def write_txdr(self, value):
        require(self.status & self.TXIS, "TXDR is written before the controller asks for a byte")
        self.status &= ~self.TXIS
        self.bus.write(self.chip.now, value & 0xFF)
        self.chip.after(9 * self.bit_seconds, self.next_byte)

    def read_rxdr(self, value):
        if self.status & self.RXNE:
            self.status &= ~self.RXNE
            self.chip.after(0, self.next_byte)
        return value

    def start(self, request):
        chip = self.chip
        require(chip.field(self.CR1, 0), "I2C1 is not enabled")
        require(not request & self.RELOAD, "the model of I2C1 lacks RELOAD")
        is_connected = chip.function_of("PB6") == chip.function_of("PB7") == self.FUNCTION
        require(is_connected, "I2C1 is not on PB6 and PB7")
        low, high, prescaler = (chip.field(self.TIMINGR, bit, 8) for bit in (0, 8, 28))
        self.bit_seconds = (low + 1 + high + 1) * (prescaler + 1) / chip.hz
        self.request, self.bytes_left = request, request >> 16 & 0xFF
        self.status = self.status & ~self.TC | self.BUSY
        address_byte = request & 0xFE | bool(request & self.READ)
        is_acknowledged = self.bus.start(chip.now, self.bit_seconds, address_byte)
        chip.after(10 * self.bit_seconds, lambda: self.end_address(is_acknowledged))

    def end_address(self, is_acknowledged):
        self.chip.registers[self.CR2] &= ~self.START
        if is_acknowledged:
            self.next_byte()
        else:
            self.status |= self.NACKF
            self.stop()

    def next_byte(self):
        self.bytes_left -= 1
        if self.bytes_left >= 0 and self.request & self.READ:
            self.chip.registers[self.RXDR] = self.bus.read(self.chip.now, self.bytes_left > 0)
            self.chip.after(9 * self.bit_seconds, lambda: self.change(on=self.RXNE))
        elif self.bytes_left >= 0:
            self.change(on=self.TXIS)
        elif self.request & self.AUTOEND:
            self.stop()
        else:
            self.change(on=self.TC)

    def stop(self):
        self.change(off=self.TC)
        self.bus.stop(self.chip.now)
        self.chip.after(self.bit_seconds, lambda: self.change(on=self.STOPF, off=self.BUSY))

    def change(self, on=0, off=0):
        self.status = self.status & ~off | on


class Lcd:
    """The LCD controller, and a glass with four COMs and 1/3 bias.

    `segs` has the pin and the controller's SEG for each SEG of the glass. `others` has the pins of
    the COMs, and of VLCD if that is a GPIO. Each update adds its time to `screens`, with the
    levels of the four COMs for each SEG of the glass.
    """

    CR, FCR, SR, _, _, RAM = range(0x4000_2400, 0x4000_2418, 4)
    ENS, UDR, RDY, FCRSF = (1 << bit for bit in (0, 2, 4, 5))
    LCDEN, FUNCTION, LSI = 9, 11, 2
    QUARTER_DUTY, THIRD_BIAS = 0b011, 0b10

    def __init__(self, chip, segs, others):
        self.chip, self.segs, self.others = chip, segs, others
        self.is_updating, self.screens = False, []
        chip.clock_gates[self.CR] = (chip.part.apb1_clocks, self.LCDEN)
        chip.readers[self.SR] = self.read_sr
        chip.writers.update({self.CR: self.write_cr, self.SR: self.write_sr})
        for address in range(self.RAM, self.RAM + 64, 4):
            chip.writers[address] = lambda value, address=address: self.write_ram(address, value)

    def read_sr(self, _):
        is_enabled = self.chip.field(self.CR, 0)
        return self.FCRSF | (self.ENS | self.RDY) * is_enabled | self.UDR * self.is_updating

    def write_cr(self, value):
        # The mode is write-protected while the controller is enabled.
        old = self.chip.registers[self.CR]
        self.chip.registers[self.CR] = old & ~1 | value & 1 if old & 1 else value

    def write_ram(self, address, value):
        if not self.is_updating:
            self.chip.registers[address] = value

    def write_sr(self, value):
        if value & self.UDR and not self.is_updating:
            self.is_updating = True
            self.chip.after(self.frame_seconds(), self.update)

    def frame_seconds(self):
        field, part = self.chip.field, self.chip.part
        require(field(*part.lsi_on) and field(*part.lcd_source) == self.LSI, "the LCD has no clock")
        seconds = 4 * (16 + field(self.FCR, 18, 4) << field(self.FCR, 22, 4)) / part.lsi_hz
        require(30 <= 1 / seconds <= 100, f"the glass gets {1 / seconds:.0f} frames a second")
        return seconds

    def check_drive(self):
        field, pins = self.chip.field, [*self.others, *self.segs]
        lost = [pin for pin in pins if self.chip.function_of(pin) != self.FUNCTION]
        require(not lost, f"{len(lost)} pins are not on the LCD's function: {' '.join(lost)}")
        require(field(self.CR, 0), "the LCD controller is not enabled")
        mode = (field(self.CR, 2, 3), field(self.CR, 5, 2))
        require(mode == (self.QUARTER_DUTY, self.THIRD_BIAS), "the duty or the bias is wrong")

    def update(self):
        self.check_drive()
        self.is_updating = False
        levels = [[self.is_lit(seg, com) for com in range(4)] for seg in self.segs.values()]
        self.screens.append((self.chip.now, levels))

    def is_lit(self, seg, com):
        # MUX_SEG moves the RAM's SEG28 to SEG31 from their own pins to those of SEG40 to SEG43.
        if self.chip.field(self.CR, 7):
            if 28 <= seg <= 31:
                return 0
            seg -= 12 if seg >= 40 else 0
        return self.chip.field(self.RAM + 8 * com + seg // 32 * 4, seg % 32)
