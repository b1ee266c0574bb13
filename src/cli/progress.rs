//! A bar on standard error while texts are audited. In a pipe it draws nothing.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Fewer texts than this are done too soon to need a bar.
const FEWEST_TEXTS: usize = 8;

pub struct Meter(ProgressBar);

impl Meter {
    pub fn of(texts: usize) -> Meter {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} texts")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Meter(
            ProgressBar::with_draw_target(Some(texts as u64), ProgressDrawTarget::hidden())
                .with_style(style),
        )
    }

    pub fn show(&self) {
        if self.0.length() >= Some(FEWEST_TEXTS as u64) && self.0.length() > Some(self.0.position())
        {
            self.0.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    pub fn advance(&self) {
        self.0.inc(1);
    }

    /// Clears the line, so that findings can be printed.
    pub fn hide(&self) {
        let done = self.0.position();
        self.0.finish_and_clear();
        self.0.set_draw_target(ProgressDrawTarget::hidden());
        self.0.reset();
        self.0.set_position(done);
    }
}
