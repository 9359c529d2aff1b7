//! The unit of a record.

use std::time::Duration;

pub(super) fn ms(time: Duration) -> f32 {
    time.as_secs_f32() * 1e3
}
