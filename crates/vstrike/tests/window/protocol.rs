//! Reading libwayland's own log of a client's messages, which owes nothing to our code.

use std::collections::HashMap;

/// A line such as `[1.5] -> wl_surface@17.attach(wl_buffer@40, 0, 0)`.
pub(crate) struct Message<'a> {
    interface: &'a str,
    object: &'a str,
    name: &'a str,
    arguments: Vec<&'a str>,
}

impl<'a> Message<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (call, arguments) = line.strip_suffix(')')?.split_once('(')?;
        let (object, name) = call.rsplit(' ').next()?.split_once('.')?;
        Some(Self {
            interface: object.split(['@', '#']).next()?,
            object,
            name,
            arguments: arguments.split(", ").collect(),
        })
    }

    fn number(&self, place: usize) -> u32 {
        self.arguments[place].parse().unwrap()
    }
}

fn messages(log: &str) -> impl Iterator<Item = Message<'_>> {
    log.lines().filter_map(Message::parse)
}

pub(crate) fn count(log: &str, interface: &str, name: &str) -> usize {
    messages(log)
        .filter(|message| message.interface == interface && message.name == name)
        .count()
}

/// When the compositor said that it showed each frame, in seconds.
pub(crate) fn presented_times(log: &str) -> Vec<f64> {
    let presented = messages(log).filter(|message| message.name == "presented");
    presented
        .map(|message| f64::from(message.number(1)) + f64::from(message.number(2)) / 1e9)
        .collect()
}

/// A buffer as it was committed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Commit {
    pub(crate) size: [u32; 2],
    pub(crate) scale: u32,
}

/// Every commit to the window that has a shared-memory buffer, as a software driver's do.
pub(crate) fn commits(log: &str) -> Vec<Commit> {
    let window = messages(log).find(|message| message.name == "get_xdg_surface");
    let Some(window) = window.map(|message| message.arguments[1]) else {
        return Vec::new();
    };
    let mut sizes = HashMap::new();
    let mut size = None;
    let mut scale = 1;
    let mut commits = Vec::new();
    for message in messages(log) {
        match message.name {
            "create_buffer" => {
                let buffer = message.arguments[0].trim_start_matches("new id ");
                sizes.insert(buffer, [message.number(2), message.number(3)]);
            }
            _ if message.object != window => {}
            "attach" => size = sizes.get(message.arguments[0]).copied(),
            "set_buffer_scale" => scale = message.number(0),
            "commit" => commits.extend(size.map(|size| Commit { size, scale })),
            _ => {}
        }
    }
    commits
}
