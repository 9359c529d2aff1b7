//! A private X server.

use crate::picture::Picture;
use crate::process::{Process, eventually, wait_until};
use std::ffi::OsStr;
use std::process::Command;
use std::time::Duration;
use x11rb::connection::Connection;
use x11rb::protocol::randr::{ConnectionExt as _, ModeInfo};
use x11rb::protocol::xproto::{ConnectionExt, ImageFormat};
use x11rb::rust_connection::RustConnection;

/// An Xvfb of 1600x900 on a free display number.
pub struct Xvfb {
    connection: RustConnection,
    pub(crate) display: String,
    manager: Option<Process>,
    _server: Process,
}

impl Xvfb {
    /// Starts a server with no window manager.
    pub fn bare() -> Self {
        Self::refreshing_at(60)
    }

    /// The same, with a timer that stands for a display of this rate. Only clients of the Present
    /// extension notice.
    pub(crate) fn refreshing_at(hertz: u32) -> Self {
        // It prints the number that it has chosen once it is ready.
        let arguments = "-displayfd 1 -screen 0 1600x900x24 -nolisten tcp -noreset";
        let mut command = Command::new("Xvfb");
        command
            .args(arguments.split(' '))
            .args(["-fakescreenfps", &hertz.to_string()]);
        let server = Process::start(&mut command);
        let display = eventually("Xvfb is ready", || {
            Some(format!(":{}", server.stdout().strip_suffix('\n')?))
        });
        let (connection, _screen) = RustConnection::connect(Some(&display)).unwrap();
        Self {
            connection,
            display,
            manager: None,
            _server: server,
        }
    }

    /// The 32-bit values of a window's property, or none if it lacks that.
    pub fn property(&self, window: u32, name: &str) -> Vec<u32> {
        let connection = &self.connection;
        let name = connection.intern_atom(false, name.as_bytes()).unwrap();
        let name = name.reply().unwrap().atom;
        let any = x11rb::protocol::xproto::AtomEnum::ANY;
        let asked = connection.get_property(false, window, name, any, 0, u32::MAX);
        let reply = asked.unwrap().reply().unwrap();
        reply.value32().into_iter().flatten().collect()
    }

    /// Starts a server with Openbox, for focus, minimising, fullscreen and the close button.
    pub fn managed() -> Self {
        let mut xvfb = Self::bare();
        let arguments = ["--sm-disable", "--startup", "echo ready"];
        let manager = Process::start(xvfb.command("openbox").args(arguments));
        wait_until("Openbox is ready", || manager.stdout().contains("ready"));
        xvfb.manager = Some(manager);
        xvfb
    }

    /// A command that will run on this display.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("WAYLAND_SOCKET");
        command
    }

    /// Runs a line such as `xdotool key Return` to its end, and gives what it printed.
    pub fn run(&self, line: &str) -> String {
        let mut words = line.split_whitespace();
        let mut process = Process::start(self.command(words.next().unwrap()).args(words));
        process.wait();
        process.stdout()
    }

    /// Waits until a window with this title has the focus, and gives its id.
    #[track_caller]
    pub fn focused_window(&self, title: &str) -> u32 {
        eventually("the window has the focus", || {
            let id: u32 = self.run("xdotool getactivewindow").trim().parse().ok()?;
            (self
                .run(&format!("xdotool getwindowname {id}"))
                .starts_with(title))
            .then_some(id)
        })
    }

    /// Does what the window's close button does.
    pub fn close(&self, window: u32) {
        self.run(&format!("wmctrl -i -c {window}"));
    }

    /// What a window shows now, or `None` if it is changing size or cannot be seen.
    pub fn grab(&self, window: u32) -> Option<Picture> {
        let area = self.connection.get_geometry(window).unwrap().reply().ok()?;
        let request = self.connection.get_image(
            ImageFormat::Z_PIXMAP,
            window,
            0,
            0,
            area.width,
            area.height,
            u32::MAX,
        );
        let image = request.unwrap().reply().ok()?;
        let (pixels, _) = image.data.as_chunks();
        let pixels = pixels
            .iter()
            .map(|&[blue, green, red, _]| [red, green, blue])
            .collect();
        Some(Picture {
            size: [area.width.into(), area.height.into()],
            pixels,
        })
    }

    /// Switches to a mode of the same size and this rate, as a player might.
    pub fn set_rate(&self, hertz: u32) {
        let connection = &self.connection;
        let root = self.root();
        let name = format!("{hertz} Hz");
        let mode = ModeInfo {
            width: 1600,
            height: 900,
            htotal: 1600,
            vtotal: 900,
            dot_clock: 1600 * 900 * hertz,
            name_len: name.len() as u16,
            ..ModeInfo::default()
        };
        let mode = connection
            .randr_create_mode(root, mode, name.as_bytes())
            .unwrap()
            .reply()
            .unwrap()
            .mode;
        let screen = connection
            .randr_get_screen_resources(root)
            .unwrap()
            .reply()
            .unwrap();
        connection
            .randr_add_output_mode(screen.outputs[0], mode)
            .unwrap()
            .check()
            .unwrap();
        let upright = x11rb::protocol::randr::Rotation::ROTATE0;
        let request = connection.randr_set_crtc_config(
            screen.crtcs[0],
            x11rb::CURRENT_TIME,
            screen.config_timestamp,
            0,
            0,
            mode,
            upright,
            &screen.outputs,
        );
        request.unwrap().reply().unwrap();
    }

    /// How long the server thinks that its user has been away.
    pub fn idle_time(&self) -> Duration {
        Duration::from_millis(self.run("xprintidle").trim().parse().unwrap())
    }

    /// The id of the window that is the whole screen.
    pub fn root(&self) -> u32 {
        self.connection.setup().roots[0].root
    }
}
