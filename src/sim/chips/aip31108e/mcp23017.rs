//! The registers of a virtual MCP23017.

/// The chip has each of these registers twice: for port A and for port B.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Register {
    Iodir,
    Ipol,
    Gpinten,
    Defval,
    Intcon,
    Iocon,
    Gppu,
    Intf,
    Intcap,
    Gpio,
    Olat,
}

use Register::*;

const IN_ORDER: [Register; 11] =
    [Iodir, Ipol, Gpinten, Defval, Intcon, Iocon, Gppu, Intf, Intcap, Gpio, Olat];

/// Two bits of the register IOCON. BANK groups the registers by port, and SEQOP stops the register
/// pointer from advancing.
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;

#[derive(Clone, Copy, Debug)]
pub struct Mcp23017 {
    values: [[u8; IN_ORDER.len()]; 2],
    /// The levels on each port's pins.
    pins: [u8; 2],
    pointer: u8,
}

impl Mcp23017 {
    pub fn at_power_on() -> Self {
        let mut port = [0; IN_ORDER.len()];
        port[Iodir as usize] = 0xFF;
        Self { values: [port; 2], pins: [0; 2], pointer: 0 }
    }

    pub fn get(&self, register: Register, port: usize) -> u8 {
        self.values[port][register as usize]
    }

    /// Sets the register pointer, and returns whether there is a register at `address`.
    pub fn point_at(&mut self, address: u8) -> bool {
        self.pointer = address;
        self.pointed_at().is_some()
    }

    pub fn pointed_at(&self) -> Option<(Register, usize)> {
        let address = usize::from(self.pointer);
        let is_banked = self.get(Iocon, 0) & BANK != 0;
        let (index, port) =
            if is_banked { (address % 16, address / 16) } else { (address / 2, address % 2) };
        IN_ORDER.get(index).filter(|_| port < 2).map(|&register| (register, port))
    }

    /// Advances the register pointer after a read or a write. A write to IOCON takes effect at
    /// once, so it can change which register comes next.
    fn step(&mut self) {
        let iocon = self.get(Iocon, 0);
        self.pointer = match (iocon & SEQOP != 0, iocon & BANK != 0, self.pointer) {
            (true, false, address) => address ^ 1,
            (true, true, address) => address,
            (false, true, 0x0A..0x10) => 0x10,
            (false, true, 0x1A..) | (false, false, 0x15..) => 0,
            (false, _, address) => address + 1,
        };
    }

    pub fn write(&mut self, byte: u8) {
        match self.pointed_at() {
            None | Some((Intf | Intcap, _)) => {}
            Some((Iocon, _)) => {
                self.values.iter_mut().for_each(|port| port[Iocon as usize] = byte & !1)
            }
            Some((Gpio, port)) => self.values[port][Olat as usize] = byte,
            Some((register, port)) => self.values[port][register as usize] = byte,
        }
        self.step();
    }

    pub fn read(&mut self) -> u8 {
        let byte = self.pointed_at().map_or(0, |(register, port)| {
            if matches!(register, Gpio | Intcap) {
                self.values[port][Intf as usize] = 0;
            }
            if register == Gpio { self.port_value(port) } else { self.get(register, port) }
        });
        self.step();
        byte
    }

    /// What a read of GPIO gives. IPOL inverts the pins that are inputs, and no others.
    fn port_value(&self, port: usize) -> u8 {
        self.pins[port] ^ self.get(Ipol, port) & self.get(Iodir, port)
    }

    /// Updates a port's pins, given the levels that the outside world puts on its inputs, and
    /// records any interrupt that a change causes.
    pub fn feel(&mut self, port: usize, inputs: u8) {
        let is_input = self.get(Iodir, port);
        let levels = inputs & is_input | self.get(Olat, port) & !is_input;
        let before = std::mem::replace(&mut self.pins[port], levels);
        let by_default = self.get(Intcon, port);
        let usual = self.get(Defval, port) & by_default | before & !by_default;
        let causes = (levels ^ usual) & self.get(Gpinten, port) & is_input;
        if causes != 0 && self.get(Intf, port) == 0 {
            self.values[port][Intcap as usize] = self.port_value(port);
            self.values[port][Intf as usize] = causes;
        }
    }
}
