//! The SVG itself. It has no style attribute, script or id, so that any number of figures may
//! stand in a page with a strict Content-Security-Policy, and take the colour of its text.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::scale::Scale;
use crate::report::escape;

/// The edges of the plot. Tick labels and the legend lie outside them.
pub const LEFT: f64 = 58.0;
pub const RIGHT: f64 = 388.0;
pub const TOP: f64 = 18.0;
pub const BOTTOM: f64 = 208.0;

const WIDTH: f64 = 400.0;
const HEIGHT: f64 = 252.0;
/// The size of the type, and a generous width for one of its characters.
const TYPE: f64 = 11.0;
const CHARACTER: f64 = 6.0;
/// Half the width of a mark.
const MARK: f64 = 6.0;
const STROKE: &str = r#"fill="none" stroke="currentColor""#;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Root,
    Printed,
    Fault,
}

pub struct Canvas {
    x: Scale,
    y: Scale,
    body: String,
    /// The left, top, right and bottom of all that a label must not cover.
    taken: Vec<[f64; 4]>,
    /// The places of the curve or the circle, which a label avoids if it can.
    inked: Vec<[f64; 4]>,
    shapes: BTreeSet<Shape>,
}

impl Canvas {
    pub fn new(x: Scale, y: Scale) -> Canvas {
        Canvas {
            x,
            y,
            body: String::new(),
            taken: Vec::new(),
            inked: Vec::new(),
            shapes: BTreeSet::new(),
        }
    }

    /// The frame with its ticks, and the lines through the origin. `name` is the horizontal one's.
    pub fn axes(&mut self, heights: &[(f64, String)], name: &str) {
        let mut frame = format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}");
        let longest: f64 = (self.x.ticks(8.0).iter())
            .map(|(_, text)| breadth(text))
            .fold(0.0, f64::max);
        let most: f64 = ((RIGHT - LEFT) / (longest + TYPE)).clamp(3.0, 8.0);
        for (value, text) in self.x.ticks(most) {
            let x = self.x.at(value);
            if x + breadth(&text) / 2.0 <= WIDTH {
                frame += &format!("M{x:.1} {BOTTOM}v4");
                self.text("tick", (x, BOTTOM + 16.0), "middle", &text);
            }
        }
        for (value, text) in heights {
            let y = self.y.at(*value);
            frame += &format!("M{LEFT} {y:.1}h-4");
            self.text("tick", (LEFT - 7.0, y + 4.0), "end", text);
        }
        let level = self.y.at(0.0);
        frame += &format!("M{LEFT} {level:.1}H{RIGHT}");
        if self.x.holds(0.0) {
            frame += &format!("M{:.1} {TOP}V{BOTTOM}", self.x.at(0.0));
        }
        self.body += &format!(r#"<path class="axis" d="{frame}" {STROKE} stroke-opacity=".35"/>"#);
        self.text("axis-name", (RIGHT, level - 5.0), "end", name);
        self.taken
            .push([RIGHT - breadth(name), level - 5.0 - TYPE, RIGHT, level]);
    }

    /// Joins the points, and breaks off where they leave the plot.
    pub fn curve(&mut self, points: impl Iterator<Item = (f64, f64)>) {
        let places: Vec<(f64, f64)> = points
            .map(|(x, y)| (self.x.at(x), self.y.at(y.clamp(-1e6, 1e6))))
            .collect();
        let mut path = String::new();
        let mut is_joined = false;
        for &[(x0, y0), (x1, y1)] in places.array_windows() {
            let (from, to) = (y0.clamp(TOP, BOTTOM), y1.clamp(TOP, BOTTOM));
            if from == to && from != y0 {
                is_joined = false;
                continue;
            }
            let across = |y: f64| x0 + (x1 - x0) * (y - y0) / (y1 - y0);
            let start = if from == y0 { x0 } else { across(from) };
            let end = if to == y1 { x1 } else { across(to) };
            if !is_joined {
                path += &format!("M{start:.1} {from:.1}");
            }
            path += &format!(" {end:.1} {to:.1}");
            self.inked.push([start, from.min(to), end, from.max(to)]);
            is_joined = to == y1;
        }
        self.body += &format!(
            r#"<path class="graph" d="{path}" {STROKE} stroke-width="1.4" stroke-linejoin="round"/>"#
        );
    }

    pub fn unit_circle(&mut self) {
        let (x, y): (f64, f64) = (self.x.at(0.0), self.y.at(0.0));
        let radius = self.x.at(1.0) - x;
        if radius < 2.0 {
            return self.note("the unit circle is too small to be seen");
        }
        self.body += &format!(
            r#"<circle class="unit-circle" cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {STROKE} stroke-opacity=".6" stroke-dasharray="3 3"/>"#
        );
        let round = (0..360)
            .step_by(3)
            .map(|angle| f64::from(angle).to_radians());
        let places = round.map(|angle| (x + radius * angle.cos(), y + radius * angle.sin()));
        self.inked.extend(places.map(|(x, y)| [x, y, x, y]));
        self.note("dashed: the unit circle");
    }

    /// A remark on the scale, above the plot.
    pub fn note(&mut self, text: &str) {
        self.text("scale-note", (RIGHT, TYPE), "end", text);
    }

    pub fn mark(&mut self, shape: Shape, at: Complex64) {
        let (x, y) = self.place(at);
        self.body += &shape.drawn(x, y);
        self.taken.push([x - MARK, y - MARK, x + MARK, y + MARK]);
        self.shapes.insert(shape);
    }

    /// Writes beside a mark, in the nearest free place. With none free it writes nothing.
    pub fn label(&mut self, shape: Shape, at: Complex64, text: &str) {
        let (x, y) = self.place(at);
        let text = if self.x.holds(at.re) && self.y.holds(at.im) {
            text.to_owned()
        } else {
            format!("{text} (off the scale)")
        };
        let width = breadth(&text);
        let (above, below) = (y - MARK - TYPE - 2.0, y + MARK + 1.0);
        let rows = if at.im > 0.0 || shape == Shape::Fault {
            [above, below, above - TYPE - 2.0, below + TYPE + 2.0]
        } else {
            [below, above, below + TYPE + 2.0, above - TYPE - 2.0]
        };
        let boxes = rows.into_iter().flat_map(|top| {
            [x - width / 2.0, x + 3.0, x - width - 3.0].map(|left| {
                let left = left.min(WIDTH - width).max(LEFT + 2.0);
                [left, top, left + width, top + TYPE + 1.0]
            })
        });
        let meets = |a: &[f64; 4], all: &[[f64; 4]]| {
            all.iter()
                .any(|b| a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3])
        };
        let free = boxes
            .filter(|it| it[1] >= TOP - 4.0 && it[3] <= BOTTOM && !meets(it, &self.taken))
            .min_by_key(|it| meets(it, &self.inked));
        if let Some(it) = free {
            let class = format!("{}-label", shape.class());
            self.text(&class, (it[0] + width / 2.0, it[3] - 2.0), "middle", &text);
            self.taken
                .push([it[0] - CHARACTER, it[1], it[2] + CHARACTER, it[3]]);
        }
    }

    pub fn finish(mut self, class: &str, title: &str) -> String {
        let (mut x, y) = (LEFT + MARK, HEIGHT - 10.0);
        self.body += r#"<g class="legend">"#;
        for shape in std::mem::take(&mut self.shapes) {
            self.body += &shape.drawn(x, y);
            self.text("key", (x + TYPE, y + 4.0), "start", shape.name());
            x += breadth(shape.name()) + 2.5 * TYPE;
        }
        format!(
            r#"<svg class="roots-figure {class}" role="img" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" height="{HEIGHT}" font-size="{TYPE}" fill="currentColor"><title>{}</title>{}</g></svg>"#,
            escape::html(title),
            self.body
        )
    }

    /// What lies outside the plot is put on its edge.
    fn place(&self, at: Complex64) -> (f64, f64) {
        (
            self.x.at(at.re).clamp(LEFT, RIGHT),
            self.y.at(at.im).clamp(TOP, BOTTOM),
        )
    }

    fn text(&mut self, class: &str, (x, y): (f64, f64), anchor: &str, text: &str) {
        self.body += &format!(
            r#"<text class="{class}" x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{}</text>"#,
            escape::html(text)
        );
    }
}

impl Shape {
    fn class(self) -> &'static str {
        match self {
            Shape::Root => "true-root",
            Shape::Printed => "printed-root",
            Shape::Fault => "faulty-root",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Shape::Root => "true root",
            Shape::Printed => "as printed",
            Shape::Fault => "printed wrongly",
        }
    }

    /// A dot, a diamond and a cross, each of which can be seen when they coincide.
    fn drawn(self, x: f64, y: f64) -> String {
        let class = self.class();
        let outline = match self {
            Shape::Root => {
                return format!(r#"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="2.8"/>"#);
            }
            Shape::Printed => r#"m0-7 7 7-7 7-7-7z""#,
            Shape::Fault => r#"m-6-6 12 12m0-12-12 12" stroke-width="1.8""#,
        };
        format!(r#"<path class="{class}" d="M{x:.1} {y:.1}{outline} {STROKE}/>"#)
    }
}

fn breadth(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER
}
