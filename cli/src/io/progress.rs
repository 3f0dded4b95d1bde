//! Progress bars. They show on a terminal only, and only once a job has proved long.

use std::sync::Once;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(300);

pub struct Progress {
    bar: ProgressBar,
    shown: Once,
}

impl Progress {
    pub fn new(label: &'static str) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left");
        let bar = ProgressBar::hidden().with_message(label).with_finish(ProgressFinish::AndClear);
        Self {
            bar: bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())),
            shown: Once::new(),
        }
    }

    pub fn show(&self, done: u64, total: u64) {
        if self.bar.elapsed() > PATIENCE {
            self.bar.update(|state| {
                state.set_len(total);
                state.set_pos(done);
            });
            self.shown.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
    }

    /// Hides the bar while `write` uses the terminal.
    pub fn around(&self, write: impl FnOnce()) {
        self.bar.suspend(write);
    }
}
