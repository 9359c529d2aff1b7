//! Following the files that a game has loaded.
//!
//! A thread looks at each a few times a second, which works on every system and file system, and
//! however an editor saves. It reads and decodes what has changed, so that a frame only has to put
//! that in place.

use crate::Resources;
use beamline_draw::raw::{Change, Stamp, Watch, watches};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(100);

/// A file that has changed.
struct News {
    path: PathBuf,
    change: Result<Change<Resources>, String>,
}

/// A file, and the versions of it that were last read and last seen.
struct Followed {
    watch: Watch<Resources>,
    read: Option<Stamp>,
    seen: Option<Stamp>,
}

impl Followed {
    fn new(watch: Watch<Resources>) -> Self {
        let stamp = watch.first_stamp();
        Self {
            watch,
            read: stamp,
            seen: stamp,
        }
    }

    /// A new version is read once it has been seen twice, since it may still have been being
    /// written.
    fn look(&mut self) -> Option<News> {
        let now = Stamp::of(self.watch.path());
        let is_settled = std::mem::replace(&mut self.seen, now) == now;
        (is_settled && std::mem::replace(&mut self.read, now) != now).then(|| News {
            path: self.watch.path().to_owned(),
            change: self.watch.reload(),
        })
    }
}

struct Thread {
    /// It ends when this is dropped.
    watches: Sender<Watch<Resources>>,
    news: Receiver<News>,
}

#[derive(Default)]
pub(crate) struct Reloader {
    /// How many of the resources' files it knows.
    known: usize,
    /// A window's. It starts with the first file.
    thread: Option<Thread>,
    /// With no window, they are looked at only on request.
    followed: Vec<Followed>,
    /// Each file that is broken, and how.
    pub(crate) errors: Vec<(PathBuf, String)>,
}

impl Reloader {
    /// Puts in place whatever the thread has read.
    pub(crate) fn follow(&mut self, resources: &mut Resources) {
        for watch in self.new_watches(resources) {
            let thread = self.thread.get_or_insert_with(Thread::start);
            let _ = thread.watches.send(watch.clone());
        }
        while let Some(news) = self
            .thread
            .as_ref()
            .and_then(|thread| thread.news.try_recv().ok())
        {
            self.apply(news, resources);
        }
    }

    /// Reads each file that has changed, here and now.
    pub(crate) fn look_now(&mut self, resources: &mut Resources) {
        let new = self.new_watches(resources).iter().cloned();
        self.followed.extend(new.map(Followed::new));
        let looks = self
            .followed
            .iter_mut()
            .filter_map(|file| file.look().or_else(|| file.look()));
        for news in looks.collect::<Vec<_>>() {
            self.apply(news, resources);
        }
    }

    fn new_watches<'a>(&mut self, resources: &'a Resources) -> &'a [Watch<Resources>] {
        let all = watches(resources);
        let known = std::mem::replace(&mut self.known, all.len());
        all.get(known..).unwrap_or(all)
    }

    fn apply(&mut self, News { path, change }: News, resources: &mut Resources) {
        self.errors.retain(|(broken, _)| *broken != path);
        match change.and_then(|change| change(resources)) {
            Ok(()) => log::info!("reloaded {}", path.display()),
            Err(error) => {
                log::warn!("{error}");
                self.errors.push((path, error));
            }
        }
    }
}

impl Thread {
    fn start() -> Self {
        let (watches, new_watches) = channel();
        let (tell, news) = channel();
        let thread = std::thread::Builder::new().name("reload".to_owned());
        let started = thread.spawn(move || {
            let mut followed = Vec::new();
            loop {
                match new_watches.recv_timeout(INTERVAL) {
                    Ok(watch) => followed.push(Followed::new(watch)),
                    Err(RecvTimeoutError::Disconnected) => return,
                    Err(RecvTimeoutError::Timeout) => {
                        for news in followed.iter_mut().filter_map(Followed::look) {
                            let _ = tell.send(news);
                        }
                    }
                }
            }
        });
        if let Err(error) = started {
            log::warn!("files will not be reloaded: {error}");
        }
        Self { watches, news }
    }
}
