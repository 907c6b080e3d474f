//! Colours and spacing, in light and dark.

use egui::{Color32, CornerRadius, FontId, Stroke, TextStyle, Visuals, vec2};

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub(super) struct Palette {
    /// Behind the board and the plots.
    pub canvas: Color32,
    pub panel: Color32,
    pub control: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub bad: Color32,
    pub tray: Color32,
    pub wall: Color32,
    pub tile: Color32,
    pub tile_at_home: Color32,
    pub on_tile: Color32,
}

const LIGHT: Palette = Palette {
    canvas: rgb(0xeef0f6),
    panel: rgb(0xfbfbfd),
    control: rgb(0xe4e7f0),
    line: rgb(0xd2d6e3),
    text: rgb(0x141929),
    weak: rgb(0x535b72),
    accent: rgb(0x3f5bd9),
    on_accent: rgb(0xffffff),
    good: rgb(0x0b7a62),
    warning: rgb(0xa85c00),
    bad: rgb(0xc22f3e),
    tray: rgb(0xd3d8e7),
    wall: rgb(0x69718a),
    tile: rgb(0x4d68e0),
    tile_at_home: rgb(0x1a9484),
    on_tile: rgb(0xffffff),
};

const DARK: Palette = Palette {
    canvas: rgb(0x12151f),
    panel: rgb(0x1a1e2b),
    control: rgb(0x2a3044),
    line: rgb(0x323950),
    text: rgb(0xe8ebf5),
    weak: rgb(0x9ca5bd),
    accent: rgb(0x8099ff),
    on_accent: rgb(0x0d1120),
    good: rgb(0x4fd1b3),
    warning: rgb(0xf5b454),
    bad: rgb(0xff7b86),
    tray: rgb(0x232939),
    wall: rgb(0x565f7a),
    tile: rgb(0x5570e6),
    tile_at_home: rgb(0x1c9686),
    on_tile: rgb(0xffffff),
};

/// Okabe and Ito's colours, which stay apart with colour blindness, with grey for black.
/// The others serve charts that need more.
const SERIES: [u32; 24] = [
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x8a8f9c, 0xc9bc1f, 0x8c4fd9,
    0x7fc241, 0xe0245e, 0x8c5a3c, 0x19c9c0, 0xf29e8e, 0x4b53f5, 0x5c7a1e, 0xd63fd0, 0x2e7f87,
    0xb3a1f2, 0xa3262a, 0xbfa074, 0x79d9a2, 0x7a4a7d, 0x5f6f9e,
];
const PIECES: [u32; 8] =
    [0x4d68e0, 0x1a9484, 0xc98420, 0x8a5cd6, 0x2f8fc4, 0x5f9435, 0xb85a9c, 0x6d7a99];
pub(super) const GOAL_PIECE: Color32 = rgb(0xdb4452);

pub(super) fn series_colour(index: usize) -> Color32 {
    rgb(SERIES[index % SERIES.len()])
}

pub(super) fn piece_colour(index: usize) -> Color32 {
    rgb(PIECES[index % PIECES.len()])
}

impl Palette {
    pub fn of(ui: &egui::Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }

    fn visuals(&self, mut visuals: Visuals) -> Visuals {
        let tint = |amount| self.control.lerp_to_gamma(self.accent, amount);
        visuals.panel_fill = self.panel;
        visuals.window_fill = self.panel;
        visuals.window_stroke = Stroke::new(1.0, self.line);
        visuals.window_corner_radius = CornerRadius::same(12);
        visuals.menu_corner_radius = CornerRadius::same(8);
        visuals.extreme_bg_color = self.canvas;
        visuals.faint_bg_color = self.panel.lerp_to_gamma(self.control, 0.35);
        visuals.weak_text_color = Some(self.weak);
        visuals.selection.bg_fill = tint(0.25);
        visuals.selection.stroke = Stroke::new(1.0, self.text);
        (visuals.warn_fg_color, visuals.error_fg_color) = (self.warning, self.bad);
        visuals.slider_trailing_fill = true;
        let widgets = &mut visuals.widgets;
        for (state, fill, edge) in [
            (&mut widgets.noninteractive, self.panel, Stroke::new(1.0, self.line)),
            (&mut widgets.inactive, self.control, Stroke::NONE),
            (&mut widgets.hovered, tint(0.15), Stroke::new(1.0, tint(0.5))),
            (&mut widgets.active, tint(0.3), Stroke::new(1.5, self.accent)),
            (&mut widgets.open, tint(0.15), Stroke::new(1.0, self.line)),
        ] {
            (state.bg_fill, state.weak_bg_fill, state.bg_stroke) = (fill, fill, edge);
            state.fg_stroke.color = self.text;
            (state.corner_radius, state.expansion) = (CornerRadius::same(5), 0.0);
        }
        visuals
    }
}

pub(super) fn install(context: &egui::Context) {
    context.set_visuals_of(egui::Theme::Light, LIGHT.visuals(Visuals::light()));
    context.set_visuals_of(egui::Theme::Dark, DARK.visuals(Visuals::dark()));
    context.all_styles_mut(|style| {
        style.spacing.item_spacing = vec2(6.0, 6.0);
        style.spacing.button_padding = vec2(9.0, 4.0);
        style.spacing.interact_size = vec2(32.0, 24.0);
        style.spacing.icon_width = 16.0;
        style.spacing.tooltip_width = 360.0;
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.3;
        // A blinking cursor would repaint an idle window.
        style.visuals.text_cursor.blink = false;
        style.text_styles.extend([
            (TextStyle::Small, FontId::proportional(12.0)),
            (TextStyle::Body, FontId::proportional(14.0)),
            (TextStyle::Button, FontId::proportional(14.0)),
            (TextStyle::Heading, FontId::proportional(19.0)),
            (TextStyle::Monospace, FontId::monospace(12.5)),
        ]);
    });
}

pub(super) fn panel_frame(ui: &egui::Ui) -> egui::Frame {
    egui::Frame::new().fill(Palette::of(ui).panel).inner_margin(egui::Margin::symmetric(12, 8))
}

pub(super) fn canvas_frame(ui: &egui::Ui) -> egui::Frame {
    panel_frame(ui).fill(Palette::of(ui).canvas)
}

pub(super) fn is_roomy(ui: &egui::Ui) -> bool {
    ui.ctx().content_rect().width() > 1250.0
}

/// A panel that the user can resize. It takes `share` of the height again whenever the window's
/// height changes much, so that it never crowds out what is above it.
pub(super) fn lower_panel(ui: &egui::Ui, id: &str, share: f32) -> egui::Panel {
    let (height, class) =
        (ui.available_height(), (ui.ctx().content_rect().height() / 150.0) as u32);
    let panel = egui::Panel::bottom((id, class)).resizable(true).default_size(height * share);
    panel.size_range(height * 0.2..=height * 0.65)
}
