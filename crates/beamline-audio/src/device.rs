//! Keeping a stream open on whatever sound card there is.
//!
//! A thread opens the default output, waits for the stream to report its loss, and opens it again.
//! The mixer outlives each stream, so the song goes on.

use crate::Mixer;
use crate::requests::Requests;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

const RETRY: Duration = Duration::from_secs(2);
/// The mixer's rate until a device gives its own.
const FIRST_RATE: u32 = 48_000;

pub(crate) fn start(requests: Weak<Requests>) {
    let thread = std::thread::Builder::new()
        .name("sound".to_owned())
        .spawn(move || {
            let mixer = Arc::new(Mutex::new(Mixer::new(requests.clone(), FIRST_RATE)));
            keep_open(
                // While there is no device, this lets go of the effects that nobody has heard.
                |lost| open(&mixer, lost).inspect_err(|_| restart(&mixer, FIRST_RATE)),
                || requests.strong_count() > 0,
                RETRY,
                |cause| log::warn!("there is no sound until a device is found: {cause}"),
            );
        });
    if let Err(error) = thread {
        log::warn!("there is no sound: {error}");
    }
}

/// Opens a stream again whenever it reports its loss, and complains once for each silence.
fn keep_open<Stream>(
    mut open: impl FnMut(SyncSender<String>) -> Result<Stream, String>,
    is_wanted: impl Fn() -> bool,
    retry: Duration,
    mut complain: impl FnMut(&str),
) {
    let mut has_complained = false;
    while is_wanted() {
        let (lost, loss) = sync_channel(1);
        let cause = match open(lost.clone()) {
            Err(cause) => cause,
            Ok(_stream) => match wait_for_end(&loss, &is_wanted, retry) {
                StreamEnd::Unwanted => return,
                // On Windows, choosing another output ends the stream. Only a failure to open that
                // one is a silence.
                StreamEnd::LostLater => {
                    has_complained = false;
                    continue;
                }
                // That is still the same silence.
                StreamEnd::LostAtOnce(cause) => cause,
            },
        };
        if !has_complained {
            complain(&cause);
            has_complained = true;
        }
        std::thread::sleep(retry);
    }
}

enum StreamEnd {
    Unwanted,
    LostAtOnce(String),
    LostLater,
}

/// Asks `is_wanted` once in every `poll`. A loss in the first of those is one at once.
fn wait_for_end(
    loss: &Receiver<String>,
    is_wanted: impl Fn() -> bool,
    poll: Duration,
) -> StreamEnd {
    let mut has_lasted = false;
    while is_wanted() {
        match loss.recv_timeout(poll) {
            Ok(_) if has_lasted => return StreamEnd::LostLater,
            Ok(cause) => return StreamEnd::LostAtOnce(cause),
            Err(_) => has_lasted = true,
        }
    }
    StreamEnd::Unwanted
}

fn open(mixer: &Arc<Mutex<Mixer>>, lost: SyncSender<String>) -> Result<cpal::Stream, String> {
    // ALSA would print a page to standard error at every attempt.
    #[cfg(target_os = "linux")]
    let _quiet = alsa::Output::local_error_handler();
    let device = cpal::default_host()
        .default_output_device()
        .ok_or("there is no output device")?;
    let config = device
        .default_output_config()
        .map_err(|error| error.to_string())?;
    let build = match config.sample_format() {
        SampleFormat::I16 => build::<i16>,
        SampleFormat::I32 => build::<i32>,
        SampleFormat::I24 => build::<cpal::I24>,
        SampleFormat::U8 => build::<u8>,
        SampleFormat::F64 => build::<f64>,
        SampleFormat::U16 => build::<u16>,
        _ => build::<f32>,
    };
    build(&device, config.into(), mixer.clone(), lost).map_err(|error| error.to_string())
}

fn restart(mixer: &Mutex<Mixer>, rate: u32) {
    let mut mixer = mixer.lock().unwrap_or_else(PoisonError::into_inner);
    mixer.restart(rate);
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    mixer: Arc<Mutex<Mixer>>,
    lost: SyncSender<String>,
) -> Result<cpal::Stream, cpal::Error> {
    restart(&mixer, config.sample_rate);
    let channels = usize::from(config.channels).max(1);
    let fill = move |samples: &mut [T], _: &cpal::OutputCallbackInfo| {
        samples.fill(T::EQUILIBRIUM);
        // Nothing else holds it while a stream is open.
        let Ok(mut mixer) = mixer.try_lock() else {
            return;
        };
        for frame in samples.chunks_mut(channels) {
            let [left, right] = mixer.next_frame();
            let sides = if channels == 1 {
                [(left + right) * 0.5; 2]
            } else {
                [left, right]
            };
            for (sample, side) in frame.iter_mut().zip(sides) {
                *sample = T::from_sample(side);
            }
        }
    };
    let on_error = move |error: cpal::Error| {
        let stream_goes_on = matches!(
            error.kind(),
            ErrorKind::DeviceChanged | ErrorKind::Xrun | ErrorKind::RealtimeDenied
        );
        if !stream_goes_on {
            // If it is full, the loss is already known.
            let _ = lost.try_send(error.to_string());
        }
    };
    let stream = device.build_output_stream(config, fill, on_error, Some(RETRY))?;
    stream.play()?;
    Ok(stream)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::{Cell, RefCell};

    #[test]
    fn each_silence_is_one_line_and_sound_returns_with_the_device() {
        // A card is there at the fourth attempt, is unplugged, and is back at the eighth.
        let attempts = Cell::new(0);
        let looks = Cell::new(0);
        let stream = RefCell::new(None);
        let open = |lost: SyncSender<String>| {
            attempts.set(attempts.get() + 1);
            if ![4, 8].contains(&attempts.get()) {
                return Err("no card".to_owned());
            }
            stream.replace(Some(lost));
            Ok(())
        };
        let is_wanted = || {
            looks.set(looks.get() + 1);
            if looks.get() == 10 {
                let lost = stream.take().unwrap();
                lost.send("unplugged".to_owned()).unwrap();
            }
            looks.get() < 30
        };
        let mut lines = Vec::new();
        let complain = |line: &str| lines.push(line.to_owned());
        keep_open(open, is_wanted, Duration::from_millis(1), complain);
        assert_eq!(attempts.get(), 8);
        assert_eq!(lines, ["no card"; 2]);
    }
}
