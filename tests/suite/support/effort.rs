//! How much a test tries. `cargo test` tries a sample, so that it is quick without optimisation.
//! `.ci/thorough` sets `LCD_GLASS_THOROUGH`, and then every case and every fault is tried.

use std::{env, sync::LazyLock};

fn is_thorough() -> bool {
    static IS_SET: LazyLock<bool> = LazyLock::new(|| env::var_os("LCD_GLASS_THOROUGH").is_some());
    *IS_SET
}

/// `all` in a thorough run, and otherwise a tenth of it.
pub fn cases(all: u32) -> u32 {
    if is_thorough() { all } else { all.div_ceil(10) }
}

/// 1 in a thorough run, and otherwise 10: how many steps to take between two checks.
pub fn stride() -> usize {
    if is_thorough() { 1 } else { 10 }
}

/// Every item in a thorough run. Otherwise up to `most` of them, spread from the first to the last.
pub fn sample<T>(items: impl IntoIterator<Item = T>, most: usize) -> Vec<T> {
    let items: Vec<_> = items.into_iter().collect();
    if is_thorough() || items.len() <= most {
        return items;
    }
    let kept: Vec<_> = (0..most).map(|place| place * (items.len() - 1) / (most - 1)).collect();
    items.into_iter().zip(0..).filter(|(_, at)| kept.contains(at)).map(|(item, _)| item).collect()
}
