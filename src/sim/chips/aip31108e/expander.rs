//! A virtual MCP23017 in front of the virtual module.

use super::{
    backpack::{BackpackBoard, Expander},
    lines::Line,
    mcp23017::{Mcp23017, Register},
    model::Aip31108eModel,
};
use crate::sim::chips::{
    bench::Bench,
    chip::VirtualChip,
    i2c::VirtualI2c,
    pin::PinModel,
    tap::{I2cModel, Taken},
    violation::Violation,
};

const A: usize = 0;
const B: usize = 1;

impl VirtualChip<Aip31108eModel> {
    /// Puts an MCP23017 backpack at `address` on the module, and gives the I2C bus that it is on.
    /// [`clocks`](Self::clocks) still counts E cycles, and not I2C clocks.
    pub fn backpack(&self, board: BackpackBoard, address: u8) -> VirtualI2c<Aip31108eModel> {
        self.with(|model, _| {
            (model.expander.board, model.expander.i2c_address) = (Some(board), address)
        });
        VirtualI2c::to(self)
    }

    /// Whether the backpack has a backlight pin, and drives it high.
    pub fn backlight_is_on(&self) -> bool {
        self.with(|model, _| {
            let Expander { board, registers, .. } = &model.expander;
            *board == Some(BackpackBoard::Diymore)
                && registers.get(Register::Olat, A) & !registers.get(Register::Iodir, A) & 0x02 != 0
        })
    }
}

impl Aip31108eModel {
    pub(super) fn reset_expander(&mut self, bench: &mut Bench) {
        self.expander.registers = Mcp23017::at_power_on();
        self.follow_expander(bench);
    }

    /// Drives the module's lines from the expander's pins. If a pin of port A is an input, its line
    /// floats: RST is then high, and any other line is high only if the pin's pull-up is on.
    fn follow_expander(&mut self, bench: &mut Bench) {
        let Expander { board: Some(board), registers, .. } = self.expander else { return };
        let mut floating = registers.get(Register::Gppu, A);
        for (pin, line) in (2..).zip(board.lines()) {
            floating |= u8::from(matches!(line, Line::Reset)) << pin;
            let is_input = registers.get(Register::Iodir, A) >> pin & 1 != 0;
            let levels = if is_input { floating } else { registers.get(Register::Olat, A) };
            self.drive(line, levels >> pin & 1 != 0, bench);
        }
        self.drive_data(
            registers.get(Register::Olat, B),
            !registers.get(Register::Iodir, B),
            bench,
        );
        self.expander.registers.feel(A, floating);
        self.expander.registers.feel(B, self.wires.data_levels());
    }
}

impl I2cModel for Aip31108eModel {
    fn counts_clocks(&self) -> bool {
        false
    }

    fn knows_its_ram(&self) -> bool {
        false
    }

    fn i2c_address(&self) -> u8 {
        self.expander.i2c_address
    }

    fn start(&mut self, _: bool, _: &mut Bench) {
        self.expander.expects_pointer = true;
    }

    fn write(&mut self, byte: u8, bench: &mut Bench) -> Taken {
        let expander = &mut self.expander;
        if std::mem::take(&mut expander.expects_pointer) {
            bench.require(expander.registers.point_at(byte), Violation::AddressOutOfRange);
            return Taken::All;
        }
        expander.registers.write(byte);
        self.follow_expander(bench);
        Taken::All
    }

    fn read(&mut self, bench: &mut Bench) -> u8 {
        if self.expander.registers.pointed_at() == Some((Register::Gpio, B)) {
            let levels = self.sense_data(bench);
            self.expander.registers.feel(B, levels);
        }
        self.expander.registers.read()
    }
}
