// Runs a flash image on rp2040js for some seconds: node pico.js IMAGE SECONDS
// It prints a line for each change of the pins and each step of I2C0. pico.py answers the latter.
const fs = require("node:fs");
const { RP2040, GPIOPinState, I2CMode } = require("rp2040js");

const chip = new RP2040();
const { clock, core } = chip;

let unsent = "";
function tell(event, ...values) {
  unsent += `${event} ${clock.nanos / 1e9} ${values.join(" ")}\n`;
}
function send() {
  fs.writeFileSync(1, unsent);
  unsent = "";
}
function ask(event, ...values) {
  tell(event, ...values);
  send();
  const answer = Buffer.alloc(1);
  if (fs.readSync(0, answer) !== 1) process.exit(1);
  return answer[0];
}
function fail(message) {
  console.error(`rp2040js, at ${core.PC.toString(16)}: ${message}`);
  process.exit(1);
}

chip.onBreak = () => fail("a breakpoint or an undefined instruction");
chip.logger = {
  debug() {},
  // These name registers that rp2040js lacks, such as the ring oscillator's.
  warn() {},
  error: (_, message) => fail(message),
  // rp2040js only logs SEV, which an async executor needs in order to wake itself.
  info: (_, message) => (core.eventRegistered ||= message === "SEV"),
};

function watchPins() {
  let levels = 0;
  chip.gpio.forEach((pin, gpio) =>
    pin.addListener((state) => {
      const isHigh = state === GPIOPinState.High || state === GPIOPinState.InputPullUp;
      levels = (levels & ~(1 << gpio)) | (isHigh << gpio);
      tell("pins", levels);
    }),
  );
}

function connectI2c(i2c) {
  const [IC_INTR_MASK, IC_ENABLE, I2C_FUNCTION, SDA, SCL] = [0x30, 0x6c, 3, 4, 5];
  const bitNanos = () => ((i2c.sclHighPeriod + i2c.sclLowPeriod) * 1e9) / chip.clkSys;
  const after = (bits, action) => clock.createAlarm(action).schedule(bits * bitNanos());

  i2c.onStart = () => {
    if ([SDA, SCL].some((gpio) => chip.gpio[gpio].functionSelect !== I2C_FUNCTION)) {
      fail("I2C0 is not on GP4 and GP5");
    }
    // Without this, rp2040js sends the address twice if the first command asks for a restart.
    i2c.pendingRestart = true;
    i2c.completeStart();
  };
  i2c.onConnect = (address, mode) => {
    const isAcknowledged = ask("start", bitNanos() / 1e9, (address << 1) | (mode === I2CMode.Read));
    after(10, () => i2c.completeConnect(isAcknowledged));
  };
  i2c.onWriteByte = (byte) => {
    tell("write", byte);
    after(9, () => i2c.completeWrite(true));
  };
  i2c.onReadByte = (isAcknowledged) => {
    const byte = ask("read", Number(isAcknowledged));
    after(9, () => i2c.completeRead(byte));
  };
  i2c.onStop = () => {
    tell("stop");
    after(1, () => i2c.completeStop());
  };

  const write = i2c.writeUint32.bind(i2c);
  i2c.writeUint32 = (offset, value) => {
    // rp2040js lacks the interrupt mask.
    if (offset === IC_INTR_MASK) {
      i2c.intEnable = value;
      return i2c.checkInterrupts();
    }
    // By the datasheet, a controller that is disabled stops after the byte that it is sending.
    if (offset === IC_ENABLE && !(value & 1) && i2c.busy) i2c.stop = true;
    write(offset, value);
  };
}

// To save the host's time, a loop that only polls the timer sees it advance in steps of 100 µs.
function hurryBusyWaits(timer) {
  const read = timer.readUint32.bind(timer);
  let [polls, lastPoll] = [0, 0];
  timer.readUint32 = (offset) => {
    const TIMERAWL = 0x28;
    if (offset === TIMERAWL) {
      polls = clock.nanos - lastPoll < 1000 ? polls + 1 : 0;
      if (polls > 200) clock.tick(100_000);
      lastPoll = clock.nanos;
    }
    return read(offset);
  };
}

watchPins();
connectI2c(chip.i2c[0]);
hurryBusyWaits(chip.findPeripheral(0x40054000));

// There is no boot ROM, so start at the second stage of the boot, which begins the flash.
chip.flash.set(fs.readFileSync(process.argv[2]));
[core.PC, core.SP] = [0x10000000, 0x20042000];
const end = process.argv[3] * 1e9;
while (clock.nanos < end) {
  if (core.waiting) {
    clock.tick(Math.min(clock.nextAlarm ? clock.nanosToNextAlarm : end, end - clock.nanos));
  } else {
    if (core.PC < 0x10000000) fail("a call into the boot ROM, which is not emulated");
    clock.tick((core.executeInstruction() * 1e9) / chip.clkSys);
  }
}
send();
