//! The progress bar and the roots as they are proved, on standard error if that is a terminal.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use allroots::{Run, System};
use allroots_present::{cells, printable};
use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::streams::note;

/// A search that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(250);

/// From this many variables on, one box can take long, so a root is shown without that delay.
const MANY_VARIABLES: usize = 50;

/// The most roots that are announced, and the most variables of each.
const MOST_ROOTS: usize = 20;
const MOST_VARIABLES: usize = 4;

const STEPS: u64 = 1000;

#[derive(Debug)]
pub(crate) struct Bar {
    start: Instant,
    drawn: Option<ProgressBar>,
    /// When the rate was last measured, and the nodes then.
    sample: Option<(Instant, u64)>,
    rate: Option<f64>,
    announced: usize,
}

impl Bar {
    /// How often it wants to be told of the progress.
    pub(crate) const PERIOD: Duration = Duration::from_millis(125);

    pub(crate) fn if_wanted(is_wanted: bool) -> Option<Self> {
        let bar = || Self { start: Instant::now(), drawn: None, sample: None, rate: None, announced: 0 };
        (is_wanted && io::stderr().is_terminal()).then(bar)
    }

    pub(crate) fn show(&mut self, share: f64, message: String) {
        if self.start.elapsed() < DELAY {
            return;
        }
        let bar = self.drawn.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{elapsed_precise} [{bar:20}] {wide_msg}");
            let style = style.expect("the template is valid").progress_chars("=> ");
            ProgressBar::new(STEPS).with_style(style).with_elapsed(self.start.elapsed())
        });
        // Rounding down keeps 100% for the end.
        let position = ((share * STEPS as f64) as u64).min(STEPS - 1);
        bar.set_position(position);
        bar.set_message(format!("{:4.1}%  {message}", 100.0 * position as f64 / STEPS as f64));
    }

    fn announce_roots(&mut self, run: &mut Run, system: &System) {
        let variables = system.variables();
        if self.start.elapsed() < DELAY && variables.len() < MANY_VARIABLES {
            return;
        }
        for root in run.new_roots().iter().take(MOST_ROOTS - self.announced) {
            self.announced += 1;
            let values = variables.iter().zip(cells(root, 6)).take(MOST_VARIABLES);
            let mut shown: Vec<_> =
                values.map(|(x, value)| format!("{} = {value}", printable(x.name()))).collect();
            shown.extend((variables.len() > MOST_VARIABLES).then(|| "...".to_owned()));
            self.clear();
            note(format_args!("root {} ({}): {}", self.announced, root.status, shown.join(", ")));
        }
    }

    pub(crate) fn show_search(&mut self, run: &mut Run, system: &System) {
        self.announce_roots(run, system);
        let (progress, now) = (run.progress(), Instant::now());
        let (then, nodes) = *self.sample.get_or_insert((now, progress.nodes));
        let seconds = (now - then).as_secs_f64();
        if seconds >= 1.0 {
            (self.sample, self.rate) =
                (Some((now, progress.nodes)), Some((progress.nodes - nodes) as f64 / seconds));
        }
        let rate = self.rate.unwrap_or(progress.nodes as f64 / progress.seconds);
        let rate = if rate < 10.0 { format!("{rate:.1}") } else { HumanCount(rate as u64).to_string() };
        let roots = if progress.roots == 1 { "root" } else { "roots" };
        self.show(progress.share, format!("{} {roots}  {rate} nodes/s", HumanCount(progress.roots as u64)));
    }

    /// Takes the bar away, as before a message. The next `show` brings it back.
    pub(crate) fn clear(&mut self) {
        self.drawn.take().inspect(|bar| bar.finish_and_clear());
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.clear();
    }
}
