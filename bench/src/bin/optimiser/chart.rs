//! Operations against time, as an SVG picture.

use crate::levels::Summary;

const LEFT: f64 = 70.0;
const RIGHT: f64 = 610.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 300.0;

fn text(x: f64, y: f64, anchor: &str, colour: &str, words: &str) -> String {
    format!("<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}' fill='{colour}'>{words}</text>\n")
}

fn grid_line([x1, y1, x2, y2]: [f64; 4]) -> String {
    format!("<path d='M{x1:.0} {y1:.0}L{x2:.0} {y2:.0}' stroke='#ddd'/>\n")
}

pub fn svg(summaries: &[Summary]) -> String {
    let decades = || summaries.iter().map(|summary| summary.seconds.max(0.01).log10());
    let (first, last) = (decades().fold(0.0, f64::min).floor(), decades().fold(1.0, f64::max).ceil());
    let highest = summaries.iter().map(|summary| summary.operations).fold(0.0, f64::max);
    let step = if highest > 0.5 { 0.5 } else { 0.05 };
    let steps = (1.1 * highest / step).ceil();
    let x = |decade: f64| LEFT + (RIGHT - LEFT) * (decade - first) / (last - first);
    let y = |operations: f64| BOTTOM - (BOTTOM - TOP) * operations / (steps * step);

    let mut svg =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 350' font-family='sans-serif' font-size='13'>\n\
                   <rect width='640' height='350' fill='white'/>\n"
            .to_owned();
    for decade in first as i32..=last as i32 {
        let at = x(decade.into());
        svg += &(grid_line([at, TOP, at, BOTTOM])
            + &text(at, BOTTOM + 18.0, "middle", "#444", &10f64.powi(decade).to_string()));
    }
    for level in (0..=steps as u32).map(|index| f64::from(index) * step) {
        let at = y(level);
        svg += &(grid_line([LEFT, at, RIGHT, at]) + &text(LEFT - 8.0, at + 4.0, "end", "#444", &format!("{level:.2}")));
    }
    let has_form = summaries.iter().any(|summary| summary.is_form);
    let unit = if has_form { "operations / FORM's best" } else { "operations / as written" };
    svg += &text((LEFT + RIGHT) / 2.0, BOTTOM + 40.0, "middle", "#222", "CPU seconds for all inputs");
    svg += &format!("<g transform='rotate(-90)'>{}</g>\n", text(-(TOP + BOTTOM) / 2.0, 18.0, "middle", "#222", unit));
    for (is_form, colour, prefix) in [(true, "#b45309", ""), (false, "#1d4ed8", "haggies ")] {
        let mut line = String::new();
        for summary in summaries.iter().filter(|summary| summary.is_form == is_form) {
            let (x, y) = (x(summary.seconds.max(0.01).log10()), y(summary.operations));
            line += &format!("{x:.0},{y:.0} ");
            svg += &format!("<circle cx='{x:.0}' cy='{y:.0}' r='4' fill='{colour}'/>\n");
            svg += &text(
                x,
                if is_form { y - 12.0 } else { y + 22.0 },
                "middle",
                colour,
                &format!("{prefix}{}", summary.label),
            );
        }
        svg += &format!("<polyline points='{line}' fill='none' stroke='{colour}' stroke-width='2'/>\n");
    }
    svg + "</svg>\n"
}
