//! Keeping a stream open on whatever sound card there is.

use crate::Mixer;
use crate::requests::Requests;
use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{ErrorKind, FromSample, SampleFormat, SizedSample};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

const RETRY: Duration = Duration::from_secs(2);

pub(crate) fn start(requests: Weak<Requests>) {
    let thread = std::thread::Builder::new()
        .name("sound".to_owned())
        .spawn(move || {
            let mixer = Arc::new(Mutex::new(Mixer::new(requests.clone(), 48_000)));
            keep_open(
                |lost| open(&mixer, lost),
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
            Ok(_stream) => {
                let mut has_lasted = false;
                let mut waits =
                    std::iter::from_fn(|| is_wanted().then(|| loss.recv_timeout(retry).ok()));
                // A stream that dies at once is still the same silence.
                let Some(cause) = waits.find_map(|cause| {
                    has_lasted |= cause.is_none();
                    cause
                }) else {
                    return;
                };
                // On Windows, choosing another output ends the stream. Only a failure to open that
                // one is a silence.
                if has_lasted {
                    has_complained = false;
                    continue;
                }
                cause
            }
            Err(cause) => cause,
        };
        if !std::mem::replace(&mut has_complained, true) {
            complain(&cause);
        }
        std::thread::sleep(retry);
    }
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

fn build<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    mixer: Arc<Mutex<Mixer>>,
    lost: SyncSender<String>,
) -> Result<cpal::Stream, cpal::Error> {
    mixer
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .restart(config.sample_rate);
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
            frame
                .iter_mut()
                .zip(sides)
                .for_each(|(sample, side)| *sample = T::from_sample(side));
        }
    };
    let on_error = move |error: cpal::Error| {
        if !matches!(
            error.kind(),
            ErrorKind::DeviceChanged | ErrorKind::Xrun | ErrorKind::RealtimeDenied
        ) {
            // If it is full, the loss is already known.
            let _ = lost.try_send(error.to_string());
        }
    };
    let stream = device.build_output_stream(config, fill, on_error, Some(RETRY))?;
    stream.play().map(|()| stream)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::{Cell, RefCell};

    #[test]
    fn each_silence_is_one_line_and_sound_returns_with_the_device() {
        let (attempts, looks, stream, mut lines) =
            (Cell::new(0), Cell::new(0), RefCell::new(None), Vec::new());
        let open = |lost: SyncSender<String>| {
            attempts.set(attempts.get() + 1);
            stream.replace([4, 8].contains(&attempts.get()).then_some(lost));
            stream
                .borrow()
                .as_ref()
                .map(|_| ())
                .ok_or("no card".to_owned())
        };
        let is_wanted = || {
            looks.set(looks.get() + 1);
            if looks.get() == 10 {
                stream
                    .borrow()
                    .as_ref()
                    .unwrap()
                    .send("unplugged".to_owned())
                    .unwrap();
            }
            looks.get() < 30
        };
        keep_open(open, is_wanted, Duration::from_millis(1), |line| {
            lines.push(line.to_owned())
        });
        assert_eq!((attempts.get(), lines), (8, vec!["no card".to_owned(); 2]));
    }
}
