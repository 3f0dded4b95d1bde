//! Every table format, read back from the form that a reader sees, term by term.

use tm_generator::emit::{self, Convention, Options};
use tm_model::{Rational, number};
use tm_series::{Table, Term, Variable};

use crate::support::*;

/// How a final form shows numbers.
#[derive(Clone, Copy, PartialEq)]
enum Shown {
    /// Each run of digits apart from the next.
    Apart,
    /// As `Apart`, with a label and a power before each factor.
    InCells,
    /// Where a line may break inside a number.
    RunTogether,
}

/// The signs and digits of a text, with `|` after each number. The digits of an exponent are a number.
fn stream(text: &str, shown: Shown) -> String {
    let (mut stream, mut before) = (String::new(), None);
    for c in text.chars().chain([' ']) {
        let digits = ["0123456789.", "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"].into_iter().enumerate();
        let digit =
            digits.into_iter().find_map(|(kind, set)| Some((kind, set.chars().position(|one| one == c)?)));
        if before.is_some() && before != digit.map(|(kind, _)| kind) && shown != Shown::RunTogether {
            stream.push('|');
        }
        before = digit.map(|(kind, _)| kind);
        stream.extend(digit.map(|(_, at)| char::from(b"0123456789."[at])));
        stream.extend("-−".contains(c).then_some('-'));
    }
    stream
}

struct Case {
    tables: Vec<Table>,
    options: Options,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut add = |tables: &[Table], convention: Convention, digits: Option<usize>| {
        let mut options = Options::default();
        (options.convention, options.numeric) =
            (convention, digits.map(|digits| ("WGS84".parse().unwrap(), digits)));
        cases.push(Case { tables: tables.to_vec(), options });
    };
    for convention in Convention::all() {
        for (order, digits) in [(1, None), (1, Some(20)), (30, None), (30, Some(20))] {
            add(krueger(order), convention, digits);
        }
    }
    add(krueger(100), Convention::default(), None);
    add(&krueger(100)[2..], "nga".parse().unwrap(), Some(200));
    let arc = tm_series::derive(&tm_series::SeriesName::MERIDIAN, 12).unwrap();
    for &variable in Variable::ALL {
        let tables: Vec<Table> = arc.iter().map(|table| table.in_variable(variable).unwrap()).collect();
        [None, Some(20)].into_iter().for_each(|digits| add(&tables, Convention::default(), digits));
    }
    cases
}

impl Case {
    /// Each row as it should read.
    fn rows(&self, table: &Table, shown: Shown, is_typeset: bool) -> Vec<String> {
        let (convention, name) = (self.options.convention.to_string(), table.name().to_string());
        let sign = if name == "beta" && adds_beta(self.options.convention) { -1 } else { 1 };
        let doubled =
            ["nga", "australia"].contains(&convention.as_str()) && ["alpha", "beta"].contains(&name.as_str());
        let label = |term: &Term| {
            if name == "radius" { String::new() } else { (term.harmonic << usize::from(doubled)).to_string() }
        };
        let signed = |value: &Rational| value * Rational::from_integer(sign.into());
        if let Some((ellipsoid, digits)) = &self.options.numeric {
            let decimal = |(row, value): (&[Term], Rational)| {
                let value = number::to_scientific(&signed(&value), *digits);
                format!(
                    "{} {}",
                    label(&row[0]),
                    if is_typeset { value.trim_end_matches("e0").replace('e', " 10 ") } else { value }
                )
            };
            return table
                .rows()
                .zip(table.evaluate(&table.variable().value(ellipsoid)))
                .map(decimal)
                .collect();
        }
        let step = if table.variable().to_string().ends_with('2') { 2 } else { 1 };
        let term = |term: &Term| match (shown, term.power * step) {
            // Typeset formulas have n, and not 1n.
            (_, exponent @ 1..) if is_typeset && ["1", "-1"].contains(&term.value.to_string().as_str()) => {
                let exponent =
                    Some(exponent).filter(|exponent| *exponent > 1).map(|exponent| exponent.to_string());
                format!(
                    "{} {} ",
                    signed(&term.value).to_string().replace('1', ""),
                    exponent.unwrap_or_default()
                )
            }
            (Shown::InCells, _) => format!("{} {} {} ", label(term), term.power, signed(&term.value)),
            (_, 0 | 1) => format!("{} ", signed(&term.value)),
            (_, exponent) => format!("{} {exponent} ", signed(&term.value)),
        };
        let row = |row: &[Term]| {
            let start = if shown == Shown::InCells { String::new() } else { label(&row[0]) };
            format!("{start} {}", row.iter().map(term).collect::<String>())
        };
        // In LaTeX a remainder and a number end each row. Elsewhere they follow each other with nothing between.
        if shown == Shown::RunTogether {
            return table
                .rows()
                .map(|terms| format!("{} {}", row(terms), (table.order() + 1) * step))
                .collect();
        }
        vec![table.rows().map(row).collect()]
    }
}

/// `read` turns a file into the text that a reader sees.
fn check(format: &str, shown: Shown, read: impl Fn(&Scratch) -> String) {
    for case in cases() {
        let scratch = Scratch::new();
        let source = emit::render(&case.tables, format.parse().unwrap(), &case.options).unwrap();
        scratch.write(&format!("table.{}", format.replace("latex", "tex")), source);
        let seen = stream(&read(&scratch), shown);
        let mut rest = seen.as_str();
        for table in &case.tables {
            for row in case.rows(table, shown, ["html", "latex"].contains(&format)) {
                let found = rest.split_once(&stream(&row, shown));
                rest = found
                    .unwrap_or_else(|| {
                        panic!("{}, {}: {:?}\n{row:.300}", table.name(), table.order(), case.options)
                    })
                    .1;
            }
        }
    }
}

#[test]
#[ignore = "derives order 100"]
fn plain_text() {
    check("text", Shown::Apart, |scratch| scratch.read("table.text"));
}

#[test]
#[ignore = "needs cmark-gfm"]
fn rendered_markdown() {
    check("markdown", Shown::InCells, |scratch| {
        let html = scratch.run("cmark-gfm --extension table table.markdown").ok();
        let cells = html.lines().filter(|line| line.starts_with("<td"));
        cells.map(|line| line.split(['<', '>']).nth(2).unwrap().to_owned() + " ").collect()
    });
}

#[test]
#[ignore = "needs Chromium"]
fn html_in_a_browser() {
    const VISIT: &str = "const drawn = [...document.querySelectorAll('.row mn, .row mo')].filter((one) => one.getBoundingClientRect().width > 0);
        report(drawn.map((one) => one.textContent).join(' '));";
    check("html", Shown::Apart, |scratch| scratch.browse("table.html", VISIT).as_str().unwrap().to_owned());
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn the_text_of_the_pdf() {
    check("latex", Shown::RunTogether, |scratch| typeset(scratch, "table"));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn fragments_go_into_a_document_side_by_side() {
    let scratch = Scratch::new();
    scratch.run("tmerc table alpha --format latex --fragment --ellipsoid WGS84 --output-file one.tex").ok();
    scratch
        .run(
            "tmerc table beta --order 2 --convention krueger --format latex --fragment --output-file two.tex",
        )
        .ok();
    scratch.write(
        "paper.tex",
        r"\documentclass{article}\usepackage{amsmath}\begin{document}\input{one}\input{two}\end{document}",
    );
    let text = typeset(&scratch, "paper");
    assert!(
        text.contains("8.3773182062446983032")
            && text.contains("6367449.1458234153093")
            && text.contains("(1912)"),
        "{text}"
    );
    let html = tmerc("table --format html --fragment", "").ok();
    assert!(html.starts_with("<div") && html.ends_with("</div>\n") && !html.contains("body"));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn fragments_fit_one_of_two_columns_and_can_be_cited() {
    let scratch = Scratch::new();
    let tables = [
        "--order 30",
        "meridian-arc --order 12 --variable e2",
        "--order 4 --digits 90",
        "longitude-powers --order 14",
    ];
    for (index, arguments) in tables.iter().enumerate() {
        scratch
            .run(&format!("tmerc table {arguments} --format latex --fragment --output-file t{index}.tex"))
            .ok();
    }
    for options in ["twocolumn", "twocolumn,12pt", "onecolumn"] {
        let inputs = r"\input{t0}\input{t1}\input{t2}\input{t3}";
        scratch.write("paper.tex", format!(r"\documentclass[{options}]{{article}}\usepackage{{amsmath}}\begin{{document}}See \eqref{{tm:alpha-2:n:30}}.{inputs}\end{{document}}"));
        typeset(&scratch, "paper");
        let text = typeset(&scratch, "paper");
        assert!(
            text.contains("See (3)") && text.contains("O(n31") && text.contains("continues on"),
            "{text:.600}"
        );
        let stands_alone = |line: &&str| {
            line.trim_start_matches(['+', ' ']).starts_with("O(")
                || line.starts_with('(') && line.contains("hold)")
        };
        let laid_out = scratch.run("pdftotext -layout paper.pdf -").ok();
        assert_eq!(laid_out.lines().map(str::trim).find(stands_alone), None);
    }
    let numbers = scratch.read("t2.tex");
    assert!(!numbers.contains("10^{0}") && !numbers.contains('[') && numbers.contains("digits hold"));
}
