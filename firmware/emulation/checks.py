"""What each program must show. A check returns a line that says what it saw."""

from collections import namedtuple
from contextlib import ExitStack

import pico
import replay
import stm32
from i2c import Bus, Sht40, Vkl144, Wires
from project import HERE, flash_image, require
from stm32_peripherals import I2c, Lcd, Standby, SysTick, Watchdog


def require_equal(shown, expected):
    require(shown == expected, f"the glass showed\n  {shown}\nand not\n  {expected}")


def record_pico(elf, folder, seconds, gpios):
    with open(folder / "bus.vcd", "w") as file:
        pico.record_pins(elf, seconds, gpios, file)
    return folder / "bus.vcd"


def heating(progress):
    """The picture with a bar of this length, which covers the rows 32 to 37 from column 24 on."""
    lines = snapshot("heating.txt")
    for index in range(32 // 2, 38 // 2):
        lines[index] = lines[index][:24] + "█" * progress + lines[index][24 + progress :]
    return lines


def snapshot(name):
    return [line[1:-1] for line in (HERE / "glass" / name).read_text("utf-8").splitlines()]


def dots(elf, folder):
    gpios = {f"DB{bit}": bit for bit in range(8)} | {"E": 8, "RS": 9, "CS1": 10, "CS2": 11}
    recording = record_pico(elf, folder, 14, gpios)
    # The driver's default wait is meant for modules whose clock is 200 kHz or more.
    shown = replay.pictures(recording, "--chip", "aip31108e", "--clock-khz", "200")
    # The bar fills, the program rewrites the module, and the bar starts again.
    expected = [snapshot("test_image.txt"), *map(heating, [*range(101), 0, 1])]
    require(len(shown) >= len(expected), f"there were only {len(shown)} screens")
    for number, (picture, right) in enumerate(zip(shown, expected), 1):
        require(picture == right, "\n".join([f"screen {number} is", *picture, "and not", *right]))
    return f"{len(expected)} screens are right, with no violation"


def three_wires(elf, folder):
    recording = record_pico(elf, folder, 1.2, {"CS": 2, "WR": 3, "DATA": 4})
    shown = [text for _, text in replay.readings(recording, "ht1621", "pdc6x1.md")][:11]
    require_equal(shown, [f"{tenths / 10} BAT1 BAT2 BAT3" for tenths in range(-999, -988)])
    return f"{len(shown)} readings are right, with no violation"


# A step lasts for one reading. `sensor` has the arguments of an `Sht40`, or is None while there is
# none. A new number in `lcd` is a chip that has just been given power, and None is no chip.
Step = namedtuple("Step", "sensor lcd shows")
BAD_CHECKSUM = True
STORIES = {
    "faults": [
        Step([23.46], 1, "23.5 CELSIUS"),
        Step([-5.04], 1, "-5.0 CELSIUS"),
        Step([-18.46], 1, "-18.5 CELSIUS"),
        Step(None, 1, "Err"),
        Step(None, 1, "Err"),
        Step([3.94], 1, "3.9 CELSIUS"),
        Step([4.5, BAD_CHECKSUM], 1, "Err"),
        Step([104.6], 1, "105 CELSIUS"),
        Step([21.0], None, None),
        Step([21.0], 2, "21.0 CELSIUS"),
        Step([21.0], 3, "21.0 CELSIUS"),
        Step([-0.04], 3, "0.0 CELSIUS"),
    ],
    "late-parts": [
        Step(None, None, None),
        Step(None, 1, "Err"),
        Step([19.96], 1, "20.0 CELSIUS"),
    ],
}


def changes(steps):
    """The number and the text of each step that needs a new screen."""
    before = None
    for number, step in enumerate(steps):
        if step.lcd and (step.lcd, step.shows) != before:
            yield number, step.shows
        before = (step.lcd, step.shows)


def signed(text):
    """A pin table cannot say that the icon MINUS is the number's sign."""
    return "-" + text.replace(" MINUS", "") if " MINUS" in text else text


def thermometer(folder, period, run):
    """Plays the stories to `run(bus, seconds)`. Returns the waits that the sensor was given."""
    waits = []
    for name, steps in STORIES.items():
        # Readings fall in the middle of their steps.
        def step_at(seconds):
            return min(round(seconds / period), len(steps) - 1)

        sensors = [step.sensor and Sht40(*step.sensor) for step in steps]
        lcds = {step.lcd: step.lcd and Vkl144() for step in steps}
        # `replay` cannot see a loss of power, so each chip gets a recording of its own.
        paths = {lcd: folder / f"{name}-lcd-{lcd or 'missing'}.vcd" for lcd in lcds}
        with ExitStack() as files:
            wires = {lcd: Wires(files.enter_context(open(paths[lcd], "w"))) for lcd in lcds}

            def plugged_in(now):
                sensor, lcd = sensors[step_at(now)], steps[step_at(now)].lcd
                return wires[lcd], filter(None, [sensor, lcds[lcd]])

            run(Bus(plugged_in), (len(steps) - 0.5) * period)

        shown = [
            (step_at(seconds), signed(text))
            for lcd in filter(None, lcds)
            for seconds, text in replay.readings(paths[lcd], "vkl144c", "thermometer.md")
        ]
        require_equal(shown, list(changes(steps)))
        waits += [sensor.read_at - sensor.asked_at for sensor in sensors if sensor]
    return waits


def pico_thermometer(elf, folder):
    thermometer(folder, 2, lambda bus, seconds: pico.run(elf, seconds, bus=bus))
    return f"{sum(map(len, STORIES.values()))} readings and faults are right, with no violation"


def battery_thermometer(elf, folder):
    image, periods = flash_image(elf, stm32.FLASH), []

    def run(bus, seconds):
        now = 0
        while now < seconds:
            chip = stm32.Stm32(stm32.L031, image, now)
            standby, watchdog, _ = Standby(chip, has_slept=now > 0), Watchdog(chip), I2c(chip, bus)
            require(chip.run(until=now + 0.1), "the program is still awake after 100 ms")
            standby.check_entry()
            periods.append(watchdog.time_of_reset() - now)
            require(19 <= periods[-1] <= 21, f"it wakes after {periods[-1]:.1f} s, and not 20")
            now += periods[-1]

    wait = max(thermometer(folder, 20, run))
    require(wait < 0.016, f"Spin's 10 ms take {wait * 1e3:.1f} ms")
    return (
        f"{sum(map(len, STORIES.values()))} readings and faults are right, with no violation; "
        f"it wakes every {max(periods):.2f} s; Spin's 10 ms take {wait * 1e3:.1f} ms"
    )


def discovery(elf, folder, part, segs, others):
    chip = stm32.Stm32(part, flash_image(elf, stm32.FLASH))
    lcd, _ = Lcd(chip, segs, others), SysTick(chip)
    require(not chip.run(until=12.5), "the program sleeps, and interrupts are not modelled")
    lcd.check_drive()

    # `replay` reads only buses, so each screen goes to it as a write to a VKL144 with this glass.
    with open(folder / "glass.vcd", "w") as file:
        wires = Wires(file)
        bus = Bus(lambda _: (wires, [Vkl144()]))
        for now, levels in lcd.screens:
            bits = "".join(str(level) for seg in levels for level in seg).ljust(36 * 4, "0")
            for write in [0x00, *int(bits, 2).to_bytes(18, "big")], [0x48]:  # RAM, and display on.
                bus.start(now, 10e-6, Vkl144.ADDRESS << 1)
                for byte in write:
                    bus.write(now, byte)
                bus.stop(now)
    shown = replay.readings(folder / "glass.vcd", "vkl144c", "discovery.md", "--letters", "st")

    def screen(second):
        bars = [f"BAR{bar}" for bar in range(second % 5)]
        return " ".join(["HELLO" if second < 3 else str(second), *bars])

    expected = [(second, screen(second)) for second in range(13)]
    require_equal([(round(time), text) for time, text in shown], expected)
    second = (shown[-1][0] - shown[1][0]) / (len(shown) - 2)
    require(abs(second - 1) < 0.001, f"a second lasts {second:.4f} s")
    pins = len(segs) + len(others)
    return f"{len(shown)} screens are right, {second:.3f} s apart; the LCD has all {pins} pins"


def wiring(text):
    return {pin: int(seg) for pin, seg in (wire.split("=") for wire in text.split())}


# The wirings are in the order of the glass's SEGs, as in ST's drivers for the boards. The number
# after each pin is the controller's SEG on that pin.
COMS = ["PA8", "PA9", "PA10", "PB9"]


def l152(elf, folder):
    segs = wiring(
        "PA1=0 PA2=1 PA3=2 PB3=7 PB4=8 PB5=9 PB10=10 PB11=11 PB12=12 PB13=13 PB14=14 PB15=15 "
        "PA15=17 PB8=16 PC0=18 PC1=19 PC2=20 PC3=21 PC6=24 PC7=25 PC8=26 PC9=27 PC10=40 PC11=41"
    )
    return discovery(elf, folder, stm32.L152, segs, COMS)


def l476(elf, folder):
    segs = wiring(
        "PA7=4 PC5=23 PB1=6 PB13=13 PB15=15 PD9=29 PD11=31 PD13=33 PD15=35 PC7=25 PA15=17 PB4=8 "
        "PB5=9 PC8=26 PC6=24 PD14=34 PD12=32 PD10=30 PD8=28 PB14=14 PB12=12 PB0=5 PC4=22 PA6=3"
    )
    vlcd = "PC3"
    return discovery(elf, folder, stm32.L476, segs, [*COMS, vlcd])
