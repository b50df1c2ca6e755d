//! Sits between the driver and a virtual chip: counts operations, logs them, and fails one.

use std::{
    cell::{Cell, OnceCell, RefCell},
    future,
    rc::Rc,
};

use embedded_hal::{
    delay::DelayNs,
    digital::{self, InputPin, OutputPin},
    i2c::{self, I2c, Operation},
    spi::{self, SpiBus},
};
use lcd_glass::{
    bus::{DataPort, ReadablePort},
    sim::VirtualPort,
};

/// The HAL's error: it says which operation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Injected(pub usize);

impl digital::Error for Injected {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for Injected {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}

impl spi::Error for Injected {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Fault {
    pub operation: usize,
    /// How many of the operation's steps take effect first. A write of n bytes has n steps, and
    /// anything else has one.
    pub steps: usize,
    /// The operation never completes, so that its future can be dropped.
    pub hangs: bool,
}

#[derive(Default)]
pub struct Tap {
    count: Cell<usize>,
    fault: Cell<Option<Fault>>,
    log: RefCell<Option<Vec<Logged>>>,
    /// No operation before this one is logged, watched or failed.
    first_special: Cell<usize>,
    watcher: OnceCell<Box<dyn Fn()>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Logged {
    pub kind: &'static str,
    pub data: Vec<u8>,
    pub steps: usize,
    pub can_fail: bool,
    pub is_awaited: bool,
}

impl Tap {
    /// Counts from zero again.
    pub fn arm(&self, fault: Option<Fault>) {
        self.count.set(0);
        self.fault.set(fault);
        self.plan();
    }

    fn plan(&self) {
        let is_observed = self.log.borrow().is_some() || self.watcher.get().is_some();
        let failing = self.fault.get().map(|fault| fault.operation);
        let next = failing.filter(|&operation| operation >= self.count.get());
        self.first_special.set(if is_observed { 0 } else { next.unwrap_or(usize::MAX) });
    }

    /// Calls `watcher` after each operation from now on.
    pub fn watch(&self, watcher: impl Fn() + 'static) {
        assert!(self.watcher.set(Box::new(watcher)).is_ok());
        self.plan();
    }

    pub fn start_log(&self) {
        self.log.replace(Some(Vec::new()));
        self.plan();
    }

    pub fn take_log(&self) -> Vec<Logged> {
        self.log.take().unwrap()
    }

    /// Runs an operation, or as many of its steps as a fault allows. The fault tests come here
    /// billions of times.
    #[inline(always)]
    fn pass(
        &self,
        kind: &'static str,
        data: &[u8],
        steps: usize,
        is_awaited: bool,
        mut run: impl FnMut(usize),
    ) -> Result<(), Fault> {
        let operation = self.count.replace(self.count.get().wrapping_add(1));
        if operation < self.first_special.get() && steps != 0 {
            run(steps);
            return Ok(());
        }
        self.pass_special(operation, (kind, data, steps, is_awaited), &mut run)
    }

    #[cold]
    fn pass_special(
        &self,
        operation: usize,
        (kind, data, steps, is_awaited): (&'static str, &[u8], usize, bool),
        run: &mut dyn FnMut(usize),
    ) -> Result<(), Fault> {
        self.plan();
        if let Some(log) = &mut *self.log.borrow_mut() {
            let can_fail = kind != "delay";
            log.push(Logged { kind, data: data.to_vec(), steps, can_fail, is_awaited });
        }
        let fault = self.fault.get().filter(|fault| fault.operation == operation);
        match fault.map_or(steps, |fault| fault.steps) {
            0 => {}
            steps => run(steps),
        }
        if let Some(watcher) = self.watcher.get() {
            watcher();
        }
        fault.map_or(Ok(()), Err)
    }
}

fn failed(fault: Fault) -> Injected {
    Injected(fault.operation)
}

async fn failed_or_hung(result: Result<(), Fault>) -> Result<(), Injected> {
    if result.is_err_and(|fault| fault.hangs) {
        future::pending::<()>().await;
    }
    result.map_err(failed)
}

pub struct Tapped<T>(pub T, pub Rc<Tap>);

impl<T> digital::ErrorType for Tapped<T> {
    type Error = Injected;
}

impl<T: OutputPin> OutputPin for Tapped<T> {
    fn set_low(&mut self) -> Result<(), Injected> {
        self.1.pass("low", &[], 1, false, |_| self.0.set_low().unwrap()).map_err(failed)
    }

    fn set_high(&mut self) -> Result<(), Injected> {
        self.1.pass("high", &[], 1, false, |_| self.0.set_high().unwrap()).map_err(failed)
    }
}

impl<T: InputPin> InputPin for Tapped<T> {
    fn is_high(&mut self) -> Result<bool, Injected> {
        let mut high = false;
        self.1
            .pass("sense", &[], 1, false, |_| high = self.0.is_high().unwrap())
            .map_err(failed)?;
        Ok(high)
    }

    fn is_low(&mut self) -> Result<bool, Injected> {
        self.is_high().map(|high| !high)
    }
}

impl DataPort for Tapped<VirtualPort> {
    type Error = Injected;

    fn write(&mut self, byte: u8) -> Result<(), Injected> {
        self.1.pass("drive", &[byte], 1, false, |_| self.0.drive(byte)).map_err(failed)
    }
}

impl ReadablePort for Tapped<VirtualPort> {
    fn release(&mut self) -> Result<(), Injected> {
        self.1.pass("float", &[], 1, false, |_| self.0.float()).map_err(failed)
    }

    fn read(&mut self) -> Result<u8, Injected> {
        let mut byte = 0;
        self.1.pass("sample", &[], 1, false, |_| byte = self.0.sample()).map_err(failed)?;
        Ok(byte)
    }
}

impl<T: DelayNs> Tapped<T> {
    fn wait(&mut self, nanoseconds: u32, is_awaited: bool) -> Result<(), Fault> {
        self.1.pass("delay", &nanoseconds.to_be_bytes(), 1, is_awaited, |_| {
            self.0.delay_ns(nanoseconds)
        })
    }
}

impl<T: DelayNs> DelayNs for Tapped<T> {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.wait(nanoseconds, false).unwrap();
    }
}

impl<T: DelayNs> embedded_hal_async::delay::DelayNs for Tapped<T> {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        failed_or_hung(self.wait(nanoseconds, true)).await.unwrap();
    }
}

impl<T> i2c::ErrorType for Tapped<T> {
    type Error = Injected;
}

impl<T: I2c> Tapped<T> {
    fn transact(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
        is_awaited: bool,
    ) -> Result<(), Fault> {
        match operations {
            [Operation::Write(bytes)] => {
                self.1.pass("write", bytes, bytes.len(), is_awaited, |steps| {
                    self.0.write(address, &bytes[..steps]).unwrap()
                })
            }
            _ => self.1.pass("read", &[], 1, is_awaited, |_| {
                self.0.transaction(address, operations).unwrap()
            }),
        }
    }
}

impl<T: I2c> I2c for Tapped<T> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Injected> {
        self.transact(address, operations, false).map_err(failed)
    }
}

impl<T: I2c> embedded_hal_async::i2c::I2c for Tapped<T> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Injected> {
        failed_or_hung(self.transact(address, operations, true)).await
    }
}

impl<T> spi::ErrorType for Tapped<T> {
    type Error = Injected;
}

impl<T: SpiBus> Tapped<T> {
    fn shift(&mut self, words: &[u8], is_awaited: bool) -> Result<(), Fault> {
        self.1.pass("write", words, words.len(), is_awaited, |steps| {
            self.0.write(&words[..steps]).unwrap()
        })
    }
}

/// The driver only writes, so both kinds of bus refuse everything else.
macro_rules! write_only {
    ($($async:ident)?) => {
        $($async)? fn read(&mut self, _: &mut [u8]) -> Result<(), Injected> {
            panic!("the SPI wiring read")
        }

        $($async)? fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), Injected> {
            panic!("the SPI wiring read")
        }

        $($async)? fn transfer_in_place(&mut self, _: &mut [u8]) -> Result<(), Injected> {
            panic!("the SPI wiring read")
        }
    };
}

impl<T: SpiBus> SpiBus for Tapped<T> {
    write_only!();

    fn write(&mut self, words: &[u8]) -> Result<(), Injected> {
        self.shift(words, false).map_err(failed)
    }

    fn flush(&mut self) -> Result<(), Injected> {
        self.1.pass("flush", &[], 1, false, drop).map_err(failed)
    }
}

impl<T: SpiBus> embedded_hal_async::spi::SpiBus for Tapped<T> {
    write_only!(async);

    async fn write(&mut self, words: &[u8]) -> Result<(), Injected> {
        failed_or_hung(self.shift(words, true)).await
    }

    async fn flush(&mut self) -> Result<(), Injected> {
        failed_or_hung(self.1.pass("flush", &[], 1, true, drop)).await
    }
}
