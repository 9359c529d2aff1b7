//! Ending in order when the process is told to stop, so that the game can save.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag::{register, register_conditional_default};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

static INTERRUPTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// From now on the first Ctrl+C is only noted. A second one kills as usual.
pub(crate) fn catch(is_headless: bool) {
    INTERRUPTED.get_or_init(|| {
        let flag = Arc::new(AtomicBool::new(false));
        let catch = |signal| {
            register_conditional_default(signal, flag.clone())
                .and_then(|_| register(signal, flag.clone()))
        };
        // A closing terminal may send two of these. A headless run is left to `nohup`.
        #[cfg(unix)]
        let hang_up = || register(signal_hook::consts::SIGHUP, flag.clone()).map(drop);
        #[cfg(not(unix))]
        let hang_up = || Ok(());
        if let Err(error) =
            catch(SIGINT)
                .and(catch(SIGTERM))
                .and(if is_headless { Ok(()) } else { hang_up() })
        {
            log::warn!("an interrupt will end the game without saving: {error}");
        }
        flag
    });
}

pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED
        .get()
        .is_some_and(|flag| flag.load(Ordering::Relaxed))
}
