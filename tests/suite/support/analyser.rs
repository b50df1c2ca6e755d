//! A logic analyser on the wires to a virtual chip.

use std::{cell::RefCell, fmt::Write, rc::Rc};

use embedded_hal::{
    digital::{self, InputPin, OutputPin},
    i2c::{self, I2c, Operation},
};
use lcd_glass::sim::{VirtualChip, VirtualModel};

#[derive(Default)]
struct Trace {
    names: Vec<String>,
    /// Nanoseconds, the channel, and its level.
    changes: Vec<(u64, usize, bool)>,
    /// What the microcontroller wrote on I2C: the address and the bytes.
    writes: Vec<(u8, Vec<u8>)>,
}

#[derive(Clone)]
pub struct Analyser {
    trace: Rc<RefCell<Trace>>,
    now: Rc<dyn Fn() -> u64>,
}

/// A pin or a bus, and its first channel.
pub struct Probed<T>(T, Analyser, usize);

impl Analyser {
    pub fn new<M: VirtualModel + 'static>(chip: &VirtualChip<M>) -> Self {
        let chip = chip.clone();
        Self { trace: Rc::default(), now: Rc::new(move || chip.elapsed().as_nanos() as u64) }
    }

    fn channel(&self, name: &str, high: bool) -> usize {
        let Trace { names, changes, .. } = &mut *self.trace.borrow_mut();
        changes.push((0, names.len(), high));
        names.push(name.to_owned());
        names.len() - 1
    }

    pub fn pin<P: InputPin>(&self, name: &str, mut pin: P) -> Probed<P> {
        let channel = self.channel(name, pin.is_high().unwrap());
        Probed(pin, self.clone(), channel)
    }

    pub fn i2c<B>(&self, bus: B) -> Probed<B> {
        let [scl, _] = ["SCL", "SDA"].map(|name| self.channel(name, true));
        Probed(bus, self.clone(), scl)
    }

    pub fn writes(&self) -> Vec<(u8, Vec<u8>)> {
        self.trace.borrow().writes.clone()
    }

    pub fn vcd(&self) -> String {
        let (trace, mut text) =
            (self.trace.borrow(), "$timescale 1 ns $end\n$scope module bus $end\n".to_owned());
        let code = |channel: usize| char::from(b'A' + channel as u8);
        for (channel, name) in trace.names.iter().enumerate() {
            writeln!(text, "$var wire 1 {} {name} $end", code(channel)).unwrap();
        }
        text += "$upscope $end\n$enddefinitions $end\n";
        for moment in trace.changes.chunk_by(|one, next| one.0 == next.0) {
            writeln!(text, "#{}", moment[0].0).unwrap();
            moment.iter().for_each(|&(_, channel, high)| {
                writeln!(text, "{}{}", u8::from(high), code(channel)).unwrap()
            });
        }
        text + &format!("#{}\n", (self.now)() + 10_000)
    }

    /// The shortest time between two changes.
    pub fn fastest_edges_ns(&self) -> u64 {
        let trace = self.trace.borrow();
        let (mut levels, mut times) = (vec![None; trace.names.len()], Vec::new());
        for &(time, channel, high) in &trace.changes {
            times.extend((levels[channel].replace(high) != Some(high)).then_some(time));
        }
        times.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0).min().unwrap()
    }

    /// The same traffic as an analyser sees it: each change at its next sample.
    pub fn sampled(&self, period_ns: f64, phase: f64) -> Self {
        let Trace { names, changes, .. } = &*self.trace.borrow();
        let at_sample =
            |time: u64| ((time as f64 / period_ns + phase).ceil() * period_ns).round() as u64;
        let changes =
            changes.iter().map(|&(time, channel, high)| (at_sample(time), channel, high)).collect();
        let trace = Trace { names: names.clone(), changes, writes: Vec::new() };
        Self { trace: Rc::new(trace.into()), now: self.now.clone() }
    }

    /// As Saleae Logic exports levels.
    pub fn csv(&self) -> String {
        self.rounded_csv(9)
    }

    /// The same, with this many decimals in each time.
    pub fn rounded_csv(&self, decimals: usize) -> String {
        let trace = self.trace.borrow();
        let (mut text, mut levels) =
            (format!("Time [s],{}\n", trace.names.join(",")), vec!["0"; trace.names.len()]);
        for moment in trace.changes.chunk_by(|one, next| one.0 == next.0) {
            moment
                .iter()
                .for_each(|&(_, channel, high)| levels[channel] = if high { "1" } else { "0" });
            writeln!(text, "{:.decimals$},{}", moment[0].0 as f64 / 1e9, levels.join(",")).unwrap();
        }
        text
    }
}

impl<T> Probed<T> {
    fn record(&self, time: u64, offset: usize, high: bool) {
        self.1.trace.borrow_mut().changes.push((time, self.2 + offset, high));
    }
}

impl<P: digital::ErrorType> digital::ErrorType for Probed<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for Probed<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.record((self.1.now)(), 0, false);
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.record((self.1.now)(), 0, true);
        self.0.set_high()
    }
}

impl<B: i2c::ErrorType> i2c::ErrorType for Probed<B> {
    type Error = B::Error;
}

impl<B: I2c> I2c for Probed<B> {
    /// At the virtual bus's 400 kHz.
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), B::Error> {
        let mut time = (self.1.now)();
        self.0.transaction(address, operations)?;
        let mut clock = |before: bool, after: bool, ends_low: bool| {
            for (offset, line, high) in
                [(300, 1, before), (1_200, 0, true), (1_800, 1, after), (2_400, 0, !ends_low)]
            {
                self.record(time + offset, line, high);
            }
            time += 2_500;
        };
        for operation in operations {
            let (reads, bytes) = match operation {
                Operation::Write(bytes) => (false, &**bytes),
                Operation::Read(bytes) => (true, &**bytes),
            };
            self.1.trace.borrow_mut().writes.extend((!reads).then(|| (address, bytes.to_vec())));
            clock(true, false, true);
            for (index, byte) in [address << 1 | u8::from(reads)].iter().chain(bytes).enumerate() {
                let bits = (0..8)
                    .rev()
                    .map(|bit| byte >> bit & 1 != 0)
                    .chain([reads && index == bytes.len()]);
                bits.for_each(|bit| clock(bit, bit, true));
            }
        }
        clock(false, true, false);
        Ok(())
    }
}
