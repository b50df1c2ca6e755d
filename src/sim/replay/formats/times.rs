//! Parses the times and sample rates in recordings.

use crate::sim::replay::error::{CaptureError, quoted};

const LONGEST_SECONDS: f64 = 1e9;

pub fn nanoseconds(seconds: f64) -> Result<i64, CaptureError> {
    if seconds.abs() <= LONGEST_SECONDS {
        Ok((seconds * 1e9).round() as i64)
    } else {
        Err(CaptureError::new("the time is beyond 1,000,000,000 s"))
    }
}

/// Parses a number that has a decimal point or a decimal comma.
pub fn number(text: &str) -> Option<f64> {
    text.parse().or_else(|_| text.replace(',', ".").parse()).ok()
}

/// Parses a rate in hertz from text that ends like "24 MHz" or "1MHz". Case is ignored, as in
/// sigrok, so "mHz" is MHz too.
pub fn sample_rate(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let text = text.strip_suffix("hz")?;
    let units = [('k', 1e3), ('m', 1e6), ('g', 1e9)];
    let (text, unit) = units
        .into_iter()
        .find_map(|(letter, unit)| Some((text.strip_suffix(letter)?, unit)))
        .unwrap_or((text, 1.0));
    Some((number(text.split_whitespace().next_back()?)? * unit).round() as u64)
        .filter(|&hertz| hertz > 0)
}

/// Parses a column of times. They may be plain numbers, or dates as Saleae Logic 2 can write them.
/// Dates are converted to seconds since the column's first date.
#[derive(Default)]
pub struct Clock {
    first_date: Option<i64>,
}

impl Clock {
    /// Parses one time, and gives it in nanoseconds. A plain number is in units of `unit` seconds.
    pub fn read(&mut self, text: &str, unit: f64) -> Result<i64, CaptureError> {
        if let Some(units) = number(text) {
            return nanoseconds(units * unit);
        }
        let (seconds, fraction) = date(text)
            .ok_or_else(|| CaptureError::new(format!("{} is not a time", quoted(text))))?;
        let first = *self.first_date.get_or_insert(seconds);
        Ok(nanoseconds((seconds - first) as f64)? + nanoseconds(fraction)?)
    }
}

/// Parses a date such as "2023-05-01T10:00:00.001+02:00" into whole seconds since a fixed day, and
/// the fraction of a second.
fn date(text: &str) -> Option<(i64, f64)> {
    let numbers = |text: &str, separator| {
        text.split(separator)
            .map(|part| part.parse::<u16>().ok().map(i64::from))
            .collect::<Option<Vec<_>>>()
    };
    let (day, time) = text.split_once(['T', ' '])?;
    let (time, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
    let (time, fraction) = time.split_once(['.', ',']).unwrap_or((time, "0"));
    let (&[year, month @ 1..=12, day], &[hour, minute, second]) =
        (&*numbers(day, '-')?, &*numbers(time, ':')?)
    else {
        return None;
    };
    let offset = match numbers(zone.get(1..).unwrap_or(""), ':').as_deref() {
        Some(&[hours, minutes]) => {
            (60 * hours + minutes) * if zone.starts_with('-') { -1 } else { 1 }
        }
        _ => 0,
    };
    // Count years from March, so that the leap day comes last and the other months' lengths fit one
    // formula.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    Some((
        ((24 * days + hour) * 60 + minute - offset) * 60 + second,
        format!("0.{fraction}").parse().ok()?,
    ))
}

/// The resolution of a time as it is written, in its own unit: 0.001 for "1.250" or "1250e-3".
pub fn last_digit(text: &str) -> f64 {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
    let fraction = mantissa.split_once(['.', ',']).map_or("", |(_, fraction)| fraction);
    let decimals = fraction.bytes().take_while(u8::is_ascii_digit).count();
    10f64.powi(exponent.parse::<i32>().unwrap_or(0).saturating_sub(decimals as i32))
}
