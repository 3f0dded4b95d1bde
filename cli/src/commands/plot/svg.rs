//! Axes, curves and labels in SVG. The colours are classes in a style sheet, which plotting libraries do
//! not offer, so that one file suits light and dark pages.

use std::fmt::Write;

pub type Xy = [f64; 2];

const STYLE: &str = "\
.figure{font:13px system-ui,sans-serif}\
.figure .paper{fill:#fff}.figure text{fill:#1f2328}.figure .title{font-size:16px;font-weight:600}\
.figure path{fill:none;stroke-linejoin:round}.figure .frame{stroke:#59636e}.figure .rule{stroke:#e2e6ea}\
.figure .one{stroke:#0b5cad;stroke-width:1.4}.figure .two{stroke:#b8500b;stroke-width:1.4}\
.figure .fine{stroke-width:.6}.figure .dashed{stroke-dasharray:5 3}\
.figure text.one{fill:#0b5cad}.figure text.two{fill:#b8500b}\
.figure text.one,.figure text.two{font-size:12px;stroke:#fff;stroke-width:4;stroke-linejoin:round;paint-order:stroke}\
@media(prefers-color-scheme:dark){\
.figure .paper{fill:#0d1117}.figure text{fill:#e6edf3}.figure .frame{stroke:#9ba5b0}.figure .rule{stroke:#272d35}\
.figure .one{stroke:#6cb6ff}.figure .two{stroke:#ffa657}.figure text.one{fill:#6cb6ff}.figure text.two{fill:#ffa657}\
.figure text.one,.figure text.two{stroke:#0d1117}}";

pub fn document(title: &str, [width, height]: Xy, caption: &[&str], body: &str) -> String {
    let title: String = title.chars().take(110).collect();
    let last_line = height + 18.0 * caption.len() as f64;
    let line =
        |(index, words): (usize, &&str)| text([16.0, height + 18.0 * index as f64], "start", "", words);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"figure\" role=\"img\" width=\"{width:.0}\" \
         height=\"{last_line:.0}\" viewBox=\"0 0 {width:.0} {last_line:.0}\">\n<title>{}</title>\n<style>{STYLE}</style>\n\
         <rect class=\"paper\" fill=\"#fff\" width=\"100%\" height=\"100%\"/>\n{}{body}{}</svg>\n",
        escaped(&title),
        text([16.0, 28.0], "start", "title", &title),
        caption.iter().enumerate().map(line).collect::<String>()
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

pub fn text([x, y]: Xy, anchor: &str, class: &str, words: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" class=\"{class}\">{}</text>\n",
        escaped(words)
    )
}

/// A rectangle of the page that shows a rectangle of values.
pub struct Panel {
    /// The top left corner.
    pub corner: Xy,
    pub size: Xy,
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Panel {
    pub fn place(&self, [x, y]: Xy) -> Xy {
        let share = |value: f64, [from, to]: [f64; 2]| (value - from) / (to - from);
        [
            self.corner[0] + self.size[0] * share(x, self.x),
            self.corner[1] + self.size[1] * (1.0 - share(y, self.y)),
        ]
    }

    pub fn shows(&self, [x, y]: Xy) -> bool {
        let within = |value: f64, [from, to]: [f64; 2]| {
            (value - (from + to) / 2.0).abs() <= (to - from) * (0.5 + 1e-9)
        };
        within(x, self.x) && within(y, self.y)
    }

    /// The last point that is shown on the way from one that is to one that is not.
    fn edge(&self, mut inside: Xy, mut outside: Xy) -> Xy {
        for _ in 0..30 {
            let middle = [0, 1].map(|axis| f64::midpoint(inside[axis], outside[axis]));
            *if self.shows(middle) { &mut inside } else { &mut outside } = middle;
        }
        inside
    }

    /// The visible stretches of a curve. A missing point breaks it.
    pub fn clip(&self, points: &[Option<Xy>]) -> Vec<Vec<Xy>> {
        let mut stretches: Vec<Vec<Xy>> = Vec::new();
        for pair in points.windows(2) {
            let [Some(from), Some(to)] = *pair else { continue };
            let (from, to) = match (self.shows(from), self.shows(to)) {
                (true, true) => (from, to),
                (true, false) => (from, self.edge(from, to)),
                (false, true) => (self.edge(to, from), to),
                (false, false) => continue,
            };
            match stretches.last_mut().filter(|stretch| stretch.last() == Some(&from)) {
                Some(stretch) => stretch.push(to),
                None => stretches.push(vec![from, to]),
            }
        }
        stretches
    }

    /// The visible stretches of a curve that has a parameter. Steps are halved until they are short on the
    /// page, because near the branch point a mapping moves as the cube root of its parameter.
    pub fn trace(&self, [from, to]: [f64; 2], curve: &dyn Fn(f64) -> Option<Xy>) -> Vec<Vec<Xy>> {
        const PIECES: u32 = 64;
        const LONGEST: f64 = 3.0;
        let start = |piece: u32| from + (to - from) * f64::from(piece) / f64::from(PIECES);
        let mut ahead: Vec<(f64, Option<Xy>)> =
            (1..=PIECES).rev().map(start).map(|at| (at, curve(at))).collect();
        let (mut reached, mut points) = (from, vec![curve(from)]);
        while let Some(&(at, point)) = ahead.last() {
            let ends = points
                .last()
                .copied()
                .flatten()
                .zip(point)
                .filter(|&(one, other)| self.shows(one) || self.shows(other));
            let pixels = ends.map(|(one, other)| (self.place(one), self.place(other)));
            if at - reached > 1e-9
                && pixels.is_some_and(|(one, other)| (one[0] - other[0]).hypot(one[1] - other[1]) > LONGEST)
            {
                let middle = f64::midpoint(reached, at);
                ahead.push((middle, curve(middle)));
            } else {
                reached = at;
                points.extend(ahead.pop().map(|(_, point)| point));
            }
        }
        self.clip(&points)
    }

    pub fn path(&self, class: &str, stretches: &[Vec<Xy>]) -> String {
        /// In pixels. Closer points add to the file and not to the picture.
        const CLOSEST: f64 = 3.0;
        let mut data = String::new();
        for stretch in stretches {
            let mut pen = [f64::INFINITY; 2];
            for (index, [x, y]) in stretch.iter().map(|&point| self.place(point)).enumerate() {
                if (x - pen[0]).hypot(y - pen[1]) >= CLOSEST || index + 1 == stretch.len() {
                    // Adding zero turns −0 into 0.
                    let _ =
                        write!(data, "{}{:.1} {:.1}", if index == 0 { 'M' } else { 'L' }, x + 0.0, y + 0.0);
                    pen = [x, y];
                }
            }
        }
        if data.is_empty() { data } else { format!("<path class=\"{class}\" fill=\"none\" d=\"{data}\"/>\n") }
    }

    pub fn label(&self, at: Xy, [right, down]: Xy, anchor: &str, class: &str, words: &str) -> String {
        let [x, y] = self.place(at);
        text([x + right, y + down], anchor, class, words)
    }

    /// A label on blank paper that starts this far from a point, and hides the lines beside its words.
    pub fn plate(&self, at: Xy, [right, down]: Xy, class: &str, words: &str) -> String {
        let ([x, y], width) = (self.place(at), plate_width(words));
        let (x, y) = (x + right, y + down);
        format!("<rect class=\"paper\" x=\"{x:.1}\" y=\"{:.1}\" width=\"{width}\" height=\"13\"/>\n", y - 6.5)
            + &text([x + width / 2.0, y + 4.0], "middle", class, words)
    }

    /// The frame, with ticks and names. With `ruled`, lines cross the panel at each tick.
    pub fn axes(&self, names: [&str; 2], ticks: [&[(f64, String)]; 2], ruled: bool) -> String {
        let ([left, right], [bottom, top]) = (self.x, self.y);
        let reach = |length: f64, span: f64| if ruled { span } else { span * 5.0 / length };
        let upward =
            ticks[0].iter().map(|&(x, _)| vec![[x, bottom], [x, bottom + reach(self.size[1], top - bottom)]]);
        let across =
            ticks[1].iter().map(|&(y, _)| vec![[left, y], [left + reach(self.size[0], right - left), y]]);
        let mut svg =
            self.path(if ruled { "rule" } else { "frame" }, &upward.chain(across).collect::<Vec<_>>());
        svg += &self.path(
            "frame",
            &[vec![[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]],
        );
        svg.extend(
            ticks[0].iter().map(|(x, words)| self.label([*x, bottom], [0.0, 17.0], "middle", "", words)),
        );
        svg.extend(ticks[1].iter().map(|(y, words)| self.label([left, *y], [-6.0, 4.0], "end", "", words)));
        svg += &self.label([f64::midpoint(left, right), bottom], [0.0, 38.0], "middle", "", names[0]);
        let widest = ticks[1].iter().map(|(_, words)| words.chars().count()).max().unwrap_or(0);
        let [x, y] = self.place([left, f64::midpoint(bottom, top)]);
        svg + &format!(
            "<g transform=\"rotate(-90)\">{}</g>\n",
            text([-y, x - 16.0 - 8.0 * widest as f64], "middle", "", names[1]).trim_end()
        )
    }
}

pub fn plate_width(words: &str) -> f64 {
    7.5 * words.chars().count() as f64 + 6.0
}

/// Round values in a range, `most` at most.
pub fn ticks([from, to]: [f64; 2], most: usize) -> Vec<(f64, String)> {
    let rough = (to - from) / most as f64;
    let unit = 10_f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|factor| factor * unit)
        .into_iter()
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * unit);
    let tick = |count: i64| {
        let value = format!("{:.6e}", count as f64 * step).parse().unwrap_or(0.0_f64);
        (value, format!("{value:?}").trim_end_matches(".0").replace('-', "−"))
    };
    ((from / step).ceil() as i64..=(to / step + 1e-9).floor() as i64).map(tick).collect()
}
