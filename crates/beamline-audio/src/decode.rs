//! Reading sound files.

use crate::Sound;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream};

/// About an hour and a half, in a gigabyte.
const MAX_FRAMES: usize = 1 << 28;

/// Why a sound file cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SoundError(String);

impl SoundError {
    pub(crate) fn unusable(cause: &str) -> Self {
        Self(format!(
            "this is not a usable WAV, Ogg Vorbis, FLAC or MP3 file: {cause}"
        ))
    }

    pub(crate) fn in_file(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

/// A decoder is a lot of code to trust with a damaged file.
fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, SoundError> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(value)) => Ok(value),
        Ok(Err(Error::Unsupported(cause))) if cause.contains("probe") => Err(SoundError::unusable(
            "it does not start as any of them does",
        )),
        Ok(Err(cause)) => Err(SoundError::unusable(&cause.to_string())),
        Err(_) => Err(SoundError::unusable("it is damaged")),
    }
}

/// Reads a file a little at a time. Of more than two channels, the first two are kept.
pub(crate) struct Decoder<'a> {
    file: Box<dyn FormatReader + 'a>,
    codec: Box<dyn AudioDecoder>,
    track: u32,
    /// How many frames the file says that it has.
    pub(crate) length: Option<u64>,
    samples: Vec<i16>,
}

impl<'a> Decoder<'a> {
    pub(crate) fn open(source: Box<dyn MediaSource + 'a>) -> Result<Self, SoundError> {
        guarded(|| {
            let file = symphonia::default::get_probe().probe(
                &Default::default(),
                MediaSourceStream::new(source, Default::default()),
                Default::default(),
                Default::default(),
            )?;
            let track = file
                .default_track(TrackType::Audio)
                .and_then(|track| Some((track, track.codec_params.as_ref()?.audio()?)));
            let (track, codec) = track.ok_or(Error::Unsupported("it holds no sound"))?;
            let codecs = symphonia::default::get_codecs();
            Ok(Self {
                codec: codecs.make_audio_decoder(codec, &Default::default())?,
                track: track.id,
                length: track.num_frames,
                samples: Vec::new(),
                file,
            })
        })
    }

    /// Adds the next few frames, and gives their rate; or `None` at the end.
    pub(crate) fn read(
        &mut self,
        frames: &mut impl Extend<[i16; 2]>,
    ) -> Result<Option<u32>, SoundError> {
        guarded(|| {
            while let Some(packet) = self.file.next_packet()? {
                if packet.track_id != self.track {
                    continue;
                }
                let block = self.codec.decode(&packet)?;
                let channels = block.num_planes().max(1);
                block.copy_to_vec_interleaved(&mut self.samples);
                let right = if channels > 1 { 1 } else { 0 };
                let interleaved = self.samples.chunks_exact(channels);
                frames.extend(interleaved.map(|frame| [frame[0], frame[right]]));
                return Ok(Some(block.spec().rate()));
            }
            Ok(None)
        })
    }
}

impl Sound {
    /// Reads the contents of a WAV, Ogg Vorbis, FLAC or MP3 file, all at once. Of more than two
    /// channels, the first two are kept.
    pub fn decode(bytes: &[u8]) -> Result<Self, SoundError> {
        let mut decoder = Decoder::open(Box::new(std::io::Cursor::new(bytes)))?;
        let mut frames = Vec::new();
        let mut rate = None;
        while let Some(latest) = decoder.read(&mut frames)? {
            rate = Some(latest);
            if frames.len() > MAX_FRAMES {
                return Err(SoundError::unusable("it is too long to hold in memory"));
            }
        }
        let rate = rate.ok_or_else(|| SoundError::unusable("it holds no samples"))?;
        Ok(Self::of(frames.into(), rate))
    }
}

#[cfg(test)]
mod tests {
    use crate::{Audio, Sound};

    /// Each is half a second of 440 Hz at half the full level: on the left alone, or in the mono
    /// WAV file on both sides.
    const FILES: [&[u8]; 4] = [
        include_bytes!("../tests/sine.wav"),
        include_bytes!("../tests/sine.ogg"),
        include_bytes!("../tests/sine.flac"),
        include_bytes!("../tests/sine.mp3"),
    ];

    #[test]
    fn each_format_keeps_its_length_pitch_level_and_sides() {
        for (number, file) in FILES.iter().enumerate() {
            let sound = Sound::decode(file).unwrap();
            let (audio, mut mixer) = Audio::with_mixer(48_000);
            audio.play(&sound);
            let frames: Vec<_> = (0..48_000).map(|_| mixer.next_frame()).collect();
            let middle = &frames[7200..19_200];
            let cycles = middle
                .windows(2)
                .filter(|pair| pair[0][0] < 0.0 && pair[1][0] >= 0.0)
                .count();
            let [left, right] = [0, 1].map(|side| {
                middle
                    .iter()
                    .fold(0.0_f32, |peak, frame| peak.max(frame[side]))
            });
            let is_mono = number == 0;
            assert!(cycles.abs_diff(110) <= 1, "{number}");
            assert!((left - 0.5).abs() < 0.04, "{number}");
            assert_eq!(right > 0.02, is_mono, "{number}");
            assert!((0.49..0.7).contains(&sound.length()), "{sound:?}");
            assert_eq!(frames[40_000], [0.0; 2], "{sound:?}");
        }
    }

    #[test]
    fn what_is_not_sound_is_refused_and_damage_does_no_harm() {
        assert!(Sound::decode(b"").is_err());
        assert!(Sound::decode(b"RIFF but no more than that").is_err());
        for file in FILES {
            for at in (0..file.len()).step_by(97).take(40) {
                let mut damaged = file.to_vec();
                damaged[at] ^= 0xff;
                for bytes in [&damaged[..], &file[..at]] {
                    if let Ok(sound) = Sound::decode(bytes) {
                        assert!(sound.length() < 9.0);
                    }
                }
            }
        }
    }
}
