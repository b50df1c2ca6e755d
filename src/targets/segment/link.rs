//! The loops, blocking and async, that move a segment chip's packets over a wiring.

use embedded_hal::delay::DelayNs;

use super::{
    nibbles::{Nibbles, Survey},
    pins::SegmentPart,
    protocol::{Protocol, Script},
};
#[cfg(feature = "async")]
use crate::bus::serial::{AsyncReceiver, AsyncSender};
#[cfg(feature = "async")]
use crate::driver::job::{AsyncLink, AsyncReadLink};
use crate::{
    bus::serial::{Receiver, Sender},
    driver::job::{Job, Link, ReadLink, Reading},
    error::Error,
};

/// Every segment chip needs the bus to be idle for this long after power-on.
const POWER_ON_NS: u32 = 1_000_000;

#[diagnostic::do_not_recommend]
impl<F: Protocol<C>, C: SegmentPart<Family = F>, B: Sender<F::Medium>> Link<F, C> for B {
    type BusError = B::Error;

    fn start(&mut self, _: &C, _: bool, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        delay.delay_ns(POWER_ON_NS);
        Ok(())
    }

    fn run(&mut self, job: Job<'_, C>) -> Result<(), Error<B::Error>> {
        if B::WHOLE_BYTES {
            send_all(self, Script::<F, C, true>::new(job))
        } else {
            send_all(self, Script::<F, C, false>::new(job))
        }
    }
}

fn send_all<
    F: Protocol<C>,
    C: SegmentPart<Family = F>,
    B: Sender<F::Medium>,
    const WHOLE_BYTES: bool,
>(
    bus: &mut B,
    mut script: Script<'_, F, C, WHOLE_BYTES>,
) -> Result<(), Error<B::Error>> {
    let mut room = C::ROOM;
    while let Some(packet) = script.next_packet(&mut room) {
        bus.send(script.i2c_address(), &packet).map_err(Error::Bus)?;
    }
    Ok(())
}

#[diagnostic::do_not_recommend]
impl<F: Nibbles<C>, C: SegmentPart<Family = F>, B: Receiver<F::Medium>> ReadLink<F, C> for B {
    fn read(
        &mut self,
        job: Job<'_, C>,
        mut visit: impl FnMut(Reading),
    ) -> Result<(), Error<B::Error>> {
        let (address, mut survey) = (F::i2c_address(job.chip), Survey::<F, C>::new(job.state));
        Link::run(self, job)?;
        while let Some((request, reply)) = survey.next_read() {
            self.ask(address, &request, reply).map_err(Error::Bus)?;
            survey.report(&mut visit);
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<F: Protocol<C>, C: SegmentPart<Family = F>, B: AsyncSender<F::Medium>> AsyncLink<F, C> for B {
    type BusError = B::Error;
    const POWER_ON_NS: u32 = POWER_ON_NS;

    async fn run(&mut self, job: Job<'_, C>) -> Result<(), Error<B::Error>> {
        let mut script = Script::<F, C, true>::new(job);
        let mut room = C::ROOM;
        while let Some(packet) = script.next_packet(&mut room) {
            self.send(script.i2c_address(), &packet).await.map_err(Error::Bus)?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<F: Nibbles<C>, C: SegmentPart<Family = F>, B: AsyncReceiver<F::Medium>> AsyncReadLink<F, C>
    for B
{
    async fn read(
        &mut self,
        job: Job<'_, C>,
        mut visit: impl FnMut(Reading),
    ) -> Result<(), Error<B::Error>> {
        let (address, mut survey) = (F::i2c_address(job.chip), Survey::<F, C>::new(job.state));
        AsyncLink::run(self, job).await?;
        while let Some((request, reply)) = survey.next_read() {
            self.ask(address, &request, reply).await.map_err(Error::Bus)?;
            survey.report(&mut visit);
        }
        Ok(())
    }
}
