//! From a time on one of the system's clocks to an `Instant`.
#![allow(unsafe_code, reason = "a compositor may name any clock")]

use std::time::{Duration, Instant};

/// What drivers stamp frames with. Metal uses `mach_absolute_time`.
#[cfg(target_vendor = "apple")]
const MONOTONIC: libc::clockid_t = libc::CLOCK_UPTIME_RAW;
#[cfg(not(target_vendor = "apple"))]
const MONOTONIC: libc::clockid_t = libc::CLOCK_MONOTONIC;

/// The two clocks are read again if the thread was held up for longer than this between them.
const TOGETHER: Duration = Duration::from_micros(10);
const ATTEMPTS: usize = 4;
/// A display may give the time of a refresh that is about to begin. A time further off than these
/// is on some other clock.
const LATEST: Duration = Duration::from_millis(100);
const EARLIEST: Duration = Duration::from_secs(10);

/// The instant of a recent time on the monotonic clock. `None` if it cannot be one.
pub fn monotonic_instant(time: Duration) -> Option<Instant> {
    instant_at(MONOTONIC, time)
}

/// Likewise for any clock.
pub(crate) fn instant_at(clock: libc::clockid_t, time: Duration) -> Option<Instant> {
    let (ours, theirs) = read_both(clock)?;
    match theirs.checked_sub(time) {
        Some(ago) => ours.checked_sub(ago).filter(|_| ago < EARLIEST),
        None => {
            let ahead = time.saturating_sub(theirs);
            (ahead < LATEST).then(|| ours + ahead)
        }
    }
}

fn read_both(clock: libc::clockid_t) -> Option<(Instant, Duration)> {
    let mut both = None;
    for _ in 0..ATTEMPTS {
        let ours = Instant::now();
        both = Some((ours, read(clock)?));
        if ours.elapsed() < TOGETHER {
            break;
        }
    }
    both
}

fn read(clock: libc::clockid_t) -> Option<Duration> {
    let mut time = std::mem::MaybeUninit::uninit();
    // SAFETY: the pointer is to room for a time, which is filled if the answer is 0. An unknown
    // clock is only an error.
    let time = unsafe {
        (libc::clock_gettime(clock, time.as_mut_ptr()) == 0).then(|| time.assume_init())
    }?;
    Some(Duration::new(
        time.tv_sec.try_into().ok()?,
        time.tv_nsec.try_into().ok()?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_on_any_clock_falls_between_the_instants_around_it() {
        let slack = Duration::from_millis(1);
        for clock in [MONOTONIC, libc::CLOCK_REALTIME] {
            let before = Instant::now();
            std::thread::sleep(slack);
            let time = read(clock).unwrap();
            std::thread::sleep(slack);
            let after = Instant::now();
            std::thread::sleep(slack * 10);
            assert!((before..after).contains(&instant_at(clock, time).unwrap()));
        }
    }

    #[test]
    fn a_time_from_another_clock_is_refused() {
        assert_eq!(monotonic_instant(read(libc::CLOCK_REALTIME).unwrap()), None);
        assert_eq!(
            instant_at(libc::CLOCK_REALTIME, read(MONOTONIC).unwrap()),
            None
        );
        assert_eq!(monotonic_instant(Duration::MAX), None);
    }
}
