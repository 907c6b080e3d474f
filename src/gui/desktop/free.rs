//! Linux and the BSDs, under X11 or Wayland.

use egui::Theme;
use winit::platform::x11::EventLoopBuilderExtX11;
use zbus::blocking::{Connection, Proxy};
use zbus::zvariant::OwnedValue;

use crate::error::{Result, bail};

/// The desktop portal's setting for light or dark, and its value for dark.
const COLOUR_SCHEME: (&str, &str) = ("org.freedesktop.appearance", "color-scheme");
const PREFERS_DARK: u32 = 1;

pub fn prepare(options: &mut eframe::NativeOptions) -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if is_set("DISPLAY") {
        // Even on Wayland, where winit hears of dropped files only through Xwayland.
        options.event_loop_builder = Some(Box::new(|builder| _ = builder.with_x11()));
    } else if !is_set("WAYLAND_DISPLAY") && !is_set("WAYLAND_SOCKET") {
        bail!("there is no display");
    }
    Ok(())
}

/// winit does not know the system's theme here, so we ask the portal. Without one it is light.
pub fn settle_in(context: &egui::Context) {
    let context = context.clone();
    let adopt = move |theme| {
        context.options_mut(|options| options.fallback_theme = theme);
        context.request_repaint();
    };
    adopt(Theme::Light);
    drop(std::thread::Builder::new().spawn(move || follow_theme(adopt)));
}

/// Tells of the theme now, and again whenever it changes.
fn follow_theme(adopt: impl Fn(Theme)) -> zbus::Result<()> {
    let settings = Proxy::new(
        &Connection::session()?,
        "org.freedesktop.portal.Desktop",
        "/org/freedesktop/portal/desktop",
        "org.freedesktop.portal.Settings",
    )?;
    let filter = [(0, COLOUR_SCHEME.0), (1, COLOUR_SCHEME.1)];
    let mut changes = settings.receive_signal_with_args("SettingChanged", &filter)?;
    loop {
        // `ReadOne` has replaced `Read`, but older portals lack it.
        let scheme: OwnedValue = settings.call("Read", &COLOUR_SCHEME)?;
        adopt(Theme::from_dark_mode(scheme.downcast_ref::<u32>()? == PREFERS_DARK));
        if changes.next().is_none() {
            return Ok(());
        }
    }
}
